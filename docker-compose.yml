# docker compose up --build --scale worker=3
name: mistral

x-mistral: &mistral
  build: .
  init: true
  environment:
    MISTRAL_REDIS_URL: redis://:${REDIS_PASSWORD:-mistral}@redis:6379
    MISTRAL_SLOTS: ${MISTRAL_SLOTS:-1}
  depends_on:
    redis:
      condition: service_healthy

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
    restart: unless-stopped

  # docker compose run --rm -T client submit - < model.xml
  client:
    <<: *mistral
    command: ["status"]
    profiles: ["client"]

volumes:
  redis:
