# Remoting sessions over a real sshd on loopback, whose keys and configuration are all in one folder. It needs Setup.ps1.

function Start-Sshd([string] $Folder) {
    $null = New-Item $Folder -ItemType Directory -Force
    foreach ($key in 'host', 'user') { sh -c "ssh-keygen -q -t ed25519 -N '' -f '$Folder/$key'" }

    # An sshd that runs as root needs this empty folder, which its service makes at each boot.
    if ((id -u) -eq 0) { $null = New-Item /run/sshd -ItemType Directory -Force }

    $port = Get-FreePort
    Set-Content -LiteralPath "$Folder/known_hosts" "[127.0.0.1]:$port $(Get-Content -LiteralPath "$Folder/host.pub")"
    Set-Content -LiteralPath "$Folder/sshd_config" @"
ListenAddress 127.0.0.1:$port
HostKey "$Folder/host"
AuthorizedKeysFile "$Folder/user.pub"
AuthenticationMethods publickey
PermitUserRC no
StrictModes no
PidFile none
LogLevel QUIET
SetEnv "XRI_CONFIG_PATH=$Folder/roots.xml" POWERSHELL_TELEMETRY_OPTOUT=1
Subsystem powershell $PwshCommand -SSHServerMode -NoLogo -NoProfile
"@
    Set-Content -LiteralPath "$Folder/ssh_config" @"
Port $port
IdentityFile "$Folder/user"
IdentityAgent none
UserKnownHostsFile "$Folder/known_hosts"
GlobalKnownHostsFile none
BatchMode yes
"@

    Start-Peer /usr/sbin/sshd '-D', '-f', "$Folder/sshd_config" $port | Add-Member Folder $Folder -PassThru
}

# $Afterwards is a shell command that has the session's streams once ssh has ended.
function New-SshSession($Sshd, [int] $Count, [string] $Afterwards) {
    $ssh = "'$((Get-Command ssh).Source)' -F '$($Sshd.Folder)/ssh_config' `"`$@`""
    $command = if ($Afterwards) { "$ssh; $Afterwards" } else { "exec $ssh" }

    # New-PSSession cannot name a configuration, so it finds this in place of ssh.
    $folder = New-Item "$($Sshd.Folder)/$(New-Guid)" -ItemType Directory
    Set-Content -LiteralPath "$folder/ssh" "#!/bin/sh`n$command"
    chmod +x "$folder/ssh"
    $path = $env:PATH
    $env:PATH = "${folder}:$path"
    try { New-PSSession -HostName (, '127.0.0.1' * $Count) } finally { $env:PATH = $path }
}
