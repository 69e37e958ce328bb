# One Footfall with its embedded stores. Settings go in .env; see docs/operations.md.
services:
  footfall:
    build: .
    restart: unless-stopped
    init: true
    stop_grace_period: 30s
    ports:
      - '127.0.0.1:4000:4000'
    env_file:
      - path: .env
        required: false
    volumes:
      - data:/data

volumes:
  data:
