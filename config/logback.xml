<?xml version="1.0" encoding="UTF-8"?>
<!-- Firn logs to standard error. The logger "world" carries the world's own dblog() lines.
     The pattern blanks the characters that would reorder or break a line. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level %logger{0}: %replace(%msg){'[\u2028-\u202E\u2066-\u2069]', ' '}%n</pattern>
    </encoder>
  </appender>

  <!-- To keep a month of files as well, uncomment this and add <appender-ref ref="file"/> below.
  <appender name="file" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <rollingPolicy class="ch.qos.logback.core.rolling.TimeBasedRollingPolicy">
      <fileNamePattern>logs/firn-%d.log</fileNamePattern>
      <maxHistory>30</maxHistory>
    </rollingPolicy>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level %logger{0}: %replace(%msg){'[\u2028-\u202E\u2066-\u2069]', ' '}%n</pattern>
    </encoder>
  </appender>
  -->

  <logger name="io.netty" level="WARN"/>
  <!-- It warns, with a stack trace, on a machine whose network is down. -->
  <logger name="io.netty.util.NetUtilInitializations" level="ERROR"/>
  <root level="INFO">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
