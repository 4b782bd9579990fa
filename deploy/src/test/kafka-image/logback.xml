<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%date %level %message%n</pattern>
    </encoder>
  </appender>
  <!-- Testcontainers waits for a line that this class logs. -->
  <logger name="org.apache.kafka.server.BrokerLifecycleManager" level="INFO"/>
  <root level="WARN">
    <appender-ref ref="console"/>
  </root>
</configuration>
