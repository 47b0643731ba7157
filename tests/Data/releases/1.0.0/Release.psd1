@{
    Commit      = '05dbf7bb7b1273f12481415bb38c5c36bdfeba68'

    # The release's tests that this build fails on purpose, each with its reason. A name may have wildcards.
    Differences = @{
        'The pages.state the parameters as they are*' =
            'Its help pages lack the later cmdlets and parameters.'
        'An example.in Export-XriAuthority.md*$export = *' =
            'An export writes three more files, which the example counts.'
        'Another module''s CsvHelper.*' =
            'They count two copies of CsvHelper, but a simple CSV file no longer loads ours.'
        'The cmdlets, their output and their error ids.*' =
            'They compare text with a snapshot. Our Surface.Tests.ps1 holds the same snapshot, and allows additions.'
    }
}
