@{
    Commit      = '45b59d997b0e220c8caabb9eba7d563c6ee7a2ed'

    # The release's tests that this build fails on purpose, each with its reason. A name may have wildcards.
    Differences = @{
        'The pages.state the parameters as they are*' =
            'Its help pages lack the later cmdlets and parameters.'
        'Resolve-XriAuthority -AsReport.keeps the columns of *' =
            'A report ends with the new column ResolvedCanonicalId.'
        'A report from workbook to workbook.can be filtered*' =
            'A report ends with the new column ResolvedCanonicalId.'
        'A report from workbook to workbook.has one row for each*' =
            'A broken row has its own error id, InvalidXri. EmptyInput was wrong.'
        'Release *.has no cmdlet, parameter*' =
            '-Encoding has a subtype of Encoding, and Get-XriDescriptor -Uri takes piped input. Our Surface.Tests.ps1 allows both.'
    }
}
