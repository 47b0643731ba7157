. "$PSScriptRoot/Common.ps1"

Compare-Time 'Starting pwsh, importing and converting, against starting pwsh' -Rounds 21 `
    -Work { Invoke-Shell '-Command', "Import-Module '$Repository/XriModule.psd1'; `$null = ConvertTo-XriUri '=a'" } `
    -Baseline { Invoke-Shell '-Command', '$null = 1' }
