# brlabel-server, from the Debian packages that this builds. docs/raspberry-pi.md says how to run it.
ARG BASE=docker.io/library/debian:bookworm-slim

FROM $BASE AS build
WORKDIR /build/brlabel
COPY debian/control debian/control
RUN apt-get update -qq && apt-get build-dep -y -qq --no-install-recommends -P nocheck ./
COPY . .
RUN DEB_BUILD_OPTIONS="nocheck noautodbgsym" dpkg-buildpackage -b --no-sign -Pnocheck

FROM $BASE
COPY --from=build /build/*.deb /tmp/
RUN apt-get update -qq \
 && apt-get install -y -qq --no-install-recommends /tmp/*.deb curl tzdata fonts-droid-fallback fonts-noto-core \
 && rm -rf /tmp/*.deb /var/lib/apt/lists/* \
 && usermod -aG lp _brlabel \
 && install -d -o _brlabel -g _brlabel -m 700 /var/lib/brlabel-server
USER _brlabel
ENV HOME=/var/lib/brlabel-server XDG_CACHE_HOME=/tmp
VOLUME /var/lib/brlabel-server
EXPOSE 8631
HEALTHCHECK --interval=30s --timeout=10s CMD ["curl", "-fsS", "--noproxy", "*", "http://localhost:8631/api/health"]
ENTRYPOINT ["brlabel-server", "--listen", "all", "--state", "/var/lib/brlabel-server"]
