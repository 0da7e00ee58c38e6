# The shop, as it runs on a laptop.
# Start it with: docker compose up

services:
  web: # the storefront
    image: shop/web:4.2
    ports:
      - "8080:80" # plain HTTP
    environment:
      - TZ=Europe/Berlin
    depends_on: [db]
  db:
    image: postgres:17
    volumes:
      # Survives a restart.
      - type: volume
        source: data
        target: /var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready"]
      interval: 10s
volumes:
  data: {}
