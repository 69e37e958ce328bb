# Debian, because the embedded ClickHouse is built for glibc.
FROM node:24-bookworm-slim AS build
WORKDIR /opt/footfall
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:24-bookworm-slim
WORKDIR /opt/footfall
COPY --from=build /opt/footfall/node_modules node_modules
COPY --from=build /opt/footfall/dist dist
COPY package.json schema.graphql LICENSE ./
COPY bin bin
COPY prisma/migrations prisma/migrations
COPY clients/wordpress/footfall clients/wordpress/footfall
RUN ln -s /opt/footfall/bin/footfall.js /usr/local/bin/footfall \
  && install -d -o node -g node -m 700 /data

USER node
ENV NODE_ENV=production FOOTFALL_DATA=/data
VOLUME /data
EXPOSE 4000
HEALTHCHECK --start-period=1m \
  CMD ["node", "-e", "fetch('http://127.0.0.1:4000/health').then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["footfall"]
CMD ["serve", "--host", "0.0.0.0"]
