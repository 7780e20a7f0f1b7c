# Get-Help seeks about_ topics beside a loaded manifest. This empty one makes it look in module/en-US.
@{ ModuleVersion = '1.0' }
