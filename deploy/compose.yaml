# A broker and every service on one machine. See docs/deployment.md.
x-service: &service
  image: ${CAZAC_IMAGE:-cazac:0.2.0}
  environment:
    CAZAC_BOOTSTRAP_SERVERS: kafka:9092
  restart: unless-stopped
  mem_limit: 1g
  read_only: true
  tmpfs: ["/tmp:exec,mode=1777"] # Kafka unpacks its compression libraries here.
  cap_drop: [ALL]
  security_opt: [no-new-privileges]
  healthcheck:
    test: [CMD, cazac-probe, /readyz]
    interval: 5s
    start_period: 60s

services:
  kafka:
    <<: *service
    command: [serve, broker, --advertised-host, kafka, --state-dir, /data/kafka]
    mem_limit: 2g
    volumes: ["kafka:/data"]

  demodulator:
    <<: *service
    command: [serve, demodulator]

  decoder:
    <<: *service
    command: [serve, decoder]

  harq-router:
    <<: *service
    command: [serve, harq-router]

  allocator:
    <<: *service
    command: [serve, allocator]

  dashboard:
    <<: *service
    command: [serve, dashboard]
    ports: ["${DASHBOARD_ADDRESS:-127.0.0.1:8080}:8080"]

  # Any other command, on the deployment's network: docker compose run --rm cazac tail uci
  cazac:
    <<: *service
    profiles: [command]
    restart: "no"
    healthcheck: {disable: true}

volumes:
  kafka:
