param($Source,$Destination)
