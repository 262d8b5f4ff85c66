# docker compose up --build --scale worker=3
name: mistral

x-mistral: &mistral
  build: .
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment: &cluster
    MISTRAL_REDIS_URL: redis://:${REDIS_PASSWORD:-mistral}@redis:6379
  depends_on:
    redis:
      condition: service_healthy

# The image has no curl. Workers and the dashboard both answer on this port, each in its own container.
x-healthcheck: &healthcheck
  test:
    - CMD
    - node
    - --eval
    - fetch("http://127.0.0.1:7410/healthz").then(({ ok }) => process.exit(Number(!ok)))
  interval: 10s
  timeout: 5s
  retries: 3
  start_period: 20s

services:
  redis:
    image: redis:7-alpine
    command:
      - redis-server
      - --appendonly
      - "yes"
      - --appendfsync
      - always
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:-mistral}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:-mistral}
    ports:
      - 127.0.0.1:${REDIS_PORT:-6379}:6379
    volumes:
      - redis:/data
    healthcheck:
      test: ["CMD-SHELL", "redis-cli ping | grep -q PONG"]
      interval: 2s
      timeout: 2s
      retries: 15
    restart: unless-stopped

  worker:
    <<: *mistral
    command: ["worker"]
    environment:
      <<: *cluster
      MISTRAL_SLOTS: ${MISTRAL_SLOTS:-1}
      MISTRAL_HTTP_HOST: 0.0.0.0
      MISTRAL_HTTP_PORT: "7410"
    healthcheck: *healthcheck
    restart: unless-stopped

  # docker compose logs dashboard prints its link.
  dashboard:
    <<: *mistral
    command: ["dashboard", "--host", "0.0.0.0", "--port", "7410"]
    environment:
      <<: *cluster
      MISTRAL_DASHBOARD_TOKEN: ${DASHBOARD_TOKEN:-random}
    ports:
      - 127.0.0.1:${DASHBOARD_PORT:-7410}:7410
    healthcheck: *healthcheck
    restart: unless-stopped

  # docker compose run --rm -T client submit - < model.xml
  client:
    <<: *mistral
    command: ["status"]
    profiles: ["client"]

volumes:
  redis:
