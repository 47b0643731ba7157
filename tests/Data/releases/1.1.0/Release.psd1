@{
    Commit      = '45b59d997b0e220c8caabb9eba7d563c6ee7a2ed'

    # The release's tests that this build fails on purpose, each with its reason.
    Differences = @{
    }
}
