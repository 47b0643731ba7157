# The loop behind Start-Site. It serves from a socket, since HttpListener needs http.sys on Windows.
param($Listener, $Answer)

$latin1 = [Text.Encoding]::GetEncoding('iso-8859-1')

function Read-Line($Stream) {
    $line = [Text.StringBuilder]::new()
    while (($byte = $Stream.ReadByte()) -notin -1, 10) { $null = $line.Append([char] $byte) }
    $line.ToString().TrimEnd("`r")
}

function Read-Request($Stream) {
    $method, $target, $null = (Read-Line $Stream).Split(' ')
    $headers = @{}
    while ($line = Read-Line $Stream) {
        $name, $value = $line -split ':', 2
        $headers[$name] = $value.Trim()
    }

    if ($headers['Expect']) { Write-Text $Stream "HTTP/1.1 100 Continue`r`n`r`n" }
    $body = [IO.BinaryReader]::new($Stream).ReadBytes([int] $headers['Content-Length'])
    @{ HttpMethod = $method; RawUrl = $target; Headers = $headers; ContentType = $headers['Content-Type']; InputStream = [IO.MemoryStream]::new($body) }
}

function Write-Text($Stream, $Text) {
    $bytes = $latin1.GetBytes($Text)
    $Stream.Write($bytes, 0, $bytes.Length)
}

function Send-Answer($Stream) {
    $request = Read-Request $Stream
    if (-not $request.RawUrl) { return }

    $response = [pscustomobject] @{ StatusCode = 200; ContentType = 'text/plain; charset=utf-8'; Headers = @{} } |
        Add-Member ScriptMethod AddHeader { $this.Headers[$args[0]] = $args[1] } -PassThru
    $output = & ([scriptblock]::Create($Answer)) $request $response
    $body = $latin1.GetString([Text.Encoding]::UTF8.GetBytes("$output"))
    $head = @(
        "HTTP/1.1 $($response.StatusCode) $([Net.HttpStatusCode] $response.StatusCode)"
        "Content-Type: $($response.ContentType)", "Content-Length: $($body.Length)", 'Connection: close'
        $response.Headers.GetEnumerator() | ForEach-Object { "$($_.Key): $($_.Value)" }
    )
    if ($request.HttpMethod -eq 'HEAD') { $body = '' }
    Write-Text $Stream (($head -join "`r`n") + "`r`n`r`n" + $body)
}

while ($client = try { $Listener.AcceptTcpClientAsync().GetAwaiter().GetResult() } catch { $null }) {
    # A client may open a connection that it never uses, or leave before the answer.
    $client.ReceiveTimeout = 10000
    try { Send-Answer $client.GetStream() } catch [IO.IOException] { continue } finally { $client.Close() }
}
