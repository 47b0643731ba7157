. "$PSScriptRoot/Common.ps1"

[string[]] $options = @($PwshCommand | Select-Object -Skip 1) + '-NoProfile', '-Command'
Compare-Time 'Starting pwsh, importing and converting, against starting pwsh' -Rounds 21 `
    -Work { & $PwshCommand[0] @options "Import-Module '$Repository/XriModule.psd1'; `$null = ConvertTo-XriUri '=a'" } `
    -Baseline { & $PwshCommand[0] @options '$null = 1' }
