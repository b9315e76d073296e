<!-- Libraries stay off the terminal. Commands that host a coordinator send their logs to a file: see LogFile. -->
<configuration>
  <root level="OFF"/>
</configuration>
