<?xml version="1.0"?>
<ruleset name="Footfall">
  <file>footfall</file>
  <file>../../test/wordpress</file>
  <arg name="extensions" value="php" />
  <rule ref="PSR12" />
  <rule ref="Generic.PHP.RequireStrictTypes" />
  <!-- A WordPress plugin's main file both declares and runs. -->
  <rule ref="PSR1.Files.SideEffects">
    <exclude-pattern>footfall/footfall.php</exclude-pattern>
  </rule>
  <!-- Stand-ins keep the names of the plugins that they stand in for, one plugin to a file. -->
  <rule ref="PSR1">
    <exclude-pattern>test/wordpress/*</exclude-pattern>
  </rule>
  <rule ref="Squiz.Classes.ValidClassName">
    <exclude-pattern>test/wordpress/*</exclude-pattern>
  </rule>
</ruleset>
