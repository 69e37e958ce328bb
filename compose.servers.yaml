# Added to compose.yaml, it puts the record on PostgreSQL and the columns on a ClickHouse server.
services:
  footfall:
    environment:
      DATABASE_URL: postgresql://footfall:${POSTGRES_PASSWORD}@postgres/footfall
      CLICKHOUSE_URL: http://footfall:${CLICKHOUSE_PASSWORD}@clickhouse:8123/footfall
    depends_on:
      postgres:
        condition: service_healthy
      clickhouse:
        condition: service_started

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: footfall
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    healthcheck:
      test: ['CMD', 'pg_isready', '--host', '127.0.0.1', '--username', 'footfall']
      interval: 5s
      retries: 12
    volumes:
      - postgres:/var/lib/postgresql/data

  clickhouse:
    # The version of the embedded engine, on which the tests run.
    image: clickhouse/clickhouse-server:26.7
    restart: unless-stopped
    environment:
      CLICKHOUSE_USER: footfall
      CLICKHOUSE_PASSWORD: ${CLICKHOUSE_PASSWORD:?Set it in .env}
    ulimits:
      nofile: 262144
    volumes:
      - clickhouse:/var/lib/clickhouse

volumes:
  postgres:
  clickhouse:
