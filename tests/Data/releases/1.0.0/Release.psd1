@{
    Commit      = '05dbf7bb7b1273f12481415bb38c5c36bdfeba68'

    # The release's tests that this build fails on purpose, each with its reason.
    Differences = @{
    }
}
