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

    # New-PSSession cannot name a configuration, so it finds this in place of ssh.
    Set-Content -LiteralPath "$Folder/ssh" "#!/bin/sh`nexec '$((Get-Command ssh).Source)' -F '$Folder/ssh_config' `"`$@`""
    chmod +x "$Folder/ssh"
    Start-Peer /usr/sbin/sshd '-D', '-f', "$Folder/sshd_config" $port | Add-Member Folder $Folder -PassThru
}

function New-SshSession($Sshd, [int] $Count) {
    $path = $env:PATH
    $env:PATH = "$($Sshd.Folder):$path"
    try { New-PSSession -HostName (, '127.0.0.1' * $Count) } finally { $env:PATH = $path }
}
