#include "emulator/network_front.hpp"

#include <netinet/in.h>

#include <array>

#include "core/transport/address.hpp"
#include "core/transport/snmp_message.hpp"

namespace brlabel {
namespace {

bool is_loopback(const Endpoint& endpoint) {
  if (endpoint.address.ss_family == AF_INET6) {
    return IN6_IS_ADDR_LOOPBACK(&reinterpret_cast<const sockaddr_in6*>(endpoint.get())->sin6_addr);
  }
  return ntohl(reinterpret_cast<const sockaddr_in*>(endpoint.get())->sin_addr.s_addr) >> 24U ==
         IN_LOOPBACKNET;
}

Descriptor bound_socket(const std::string& host, std::uint16_t port, int type) {
  const std::vector<Endpoint> endpoints = resolve(host, port);
  if (endpoints.empty() || !is_loopback(endpoints[0])) {
    throw Error("The emulator listens on loopback only; use 127.0.0.1 or ::1.");
  }
  Descriptor fd = open_socket(endpoints[0], type);
  if (type == SOCK_STREAM) {
    const int on = 1;
    setsockopt(fd.get(), SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    // A printer's network card holds little.
    const int buffer_size = 1 << 16;
    setsockopt(fd.get(), SOL_SOCKET, SO_RCVBUF, &buffer_size, sizeof buffer_size);
  }
  if (bind(fd.get(), endpoints[0].get(), endpoints[0].size) != 0 ||
      (type == SOCK_STREAM && listen(fd.get(), 4) != 0)) {
    throw Error("Cannot listen on port ", port, " (", last_system_error(),
                "); choose another, or 0 for any free one.");
  }
  return fd;
}

std::uint16_t port_of(const Descriptor& fd) {
  // The port stands at the same place in both kinds of address.
  sockaddr_in6 address{};
  socklen_t size = sizeof address;
  getsockname(fd.get(), reinterpret_cast<sockaddr*>(&address), &size);
  return ntohs(address.sin6_port);
}

}  // namespace

NetworkFront::NetworkFront(VirtualPrinter& printer, const Ports& ports)
    : printer_(printer),
      ports_(ports),
      listener_(bound_socket(ports.host, ports.port, SOCK_STREAM)),
      agent_(ports.snmp_port ? bound_socket(ports.host, *ports.snmp_port, SOCK_DGRAM) : Descriptor()) {
  ports_.port = port_of(listener_);
}

std::uint16_t NetworkFront::port() const { return ports_.port; }

std::uint16_t NetworkFront::snmp_port() const { return port_of(agent_); }

std::string NetworkFront::uri() const { return device_uri(NetworkAddress{ports_.host, port(), snmp_port()}); }

Front::Interest NetworkFront::interest() const {
  // One connection at a time, and no reading while the buffer is full.
  const int data = !connection_                           ? listener_.get()
                   : !sender_done_ && printer_.room() > 0 ? connection_.get()
                                                          : -1;
  return {data, agent_.get(), Duration(printer_.working() || !taken_.empty() ? 5 : 100)};
}

void NetworkFront::serve() {
  printer_.run(clock_time());
  notice_restart();
  taken_.erase(taken_.begin(), taken_.begin() + static_cast<std::ptrdiff_t>(printer_.receive(taken_)));
  if (printer_.connected()) {
    if (!listener_) listener_ = bound_socket(ports_.host, ports_.port, SOCK_STREAM);
    if (taken_.empty()) serve_connection();
    printer_.run(clock_time());
  }
  if (!printer_.connected()) drop_connection();
  serve_snmp();
}

void NetworkFront::notice_restart() {
  if (std::exchange(restarts_, printer_.restarts()) == printer_.restarts()) return;
  drop_connection();
  taken_.clear();
}

void NetworkFront::serve_connection() {
  if (!connection_) {
    connection_ = Descriptor(accept(listener_.get(), nullptr, nullptr));
    if (connection_) kept_connection_ = {};
    sender_done_ = false;
  }
  if (connection_ && !sender_done_ && printer_.room() > 0) {
    Bytes bytes(printer_.room());
    const ssize_t count = recv(connection_.get(), bytes.data(), bytes.size(), MSG_DONTWAIT);
    if (count > 0) printer_.receive(ByteView(bytes).first(count));
    sender_done_ = count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR);
    if (sender_done_) printer_.sender_closed();
    printer_.run(clock_time());
  }
  if (!connection_ || !sender_done_ || !printer_.has_read_everything()) return;
  if (printer_.oddities().keeps_connection) kept_connection_ = std::move(connection_);
  connection_ = {};
}

void NetworkFront::drop_connection() {
  listener_ = {};
  if (!connection_) return;
  std::array<std::uint8_t, 1 << 16> bytes{};
  for (ssize_t count = 0; (count = recv(connection_.get(), bytes.data(), bytes.size(), MSG_DONTWAIT)) > 0;) {
    append(taken_, ByteView(bytes).first(count));
  }
  const linger reset{1, 0};
  setsockopt(connection_.get(), SOL_SOCKET, SO_LINGER, &reset, sizeof reset);
  connection_ = {};
}

void NetworkFront::serve_snmp() {
  std::array<std::uint8_t, 2048> datagram{};
  Endpoint sender{.size = sizeof sender.address};
  const ssize_t size = recvfrom(agent_.get(), datagram.data(), datagram.size(), 0,
                                reinterpret_cast<sockaddr*>(&sender.address), &sender.size);
  std::optional<snmp::Message> message =
      size > 0 ? snmp::decode(ByteView(datagram).first(size)) : std::nullopt;
  if (!message || message->kind != snmp::Tag::get_request || message->community != "public" ||
      !printer_.hears_poll()) {
    return;
  }
  const auto octets = [](std::string_view text) {
    return snmp::Value{snmp::Tag::octets, Bytes(text.begin(), text.end())};
  };
  if (message->oid == status_oid) {
    message->value = octets(text_of(status_bytes(printer_.status())));
  } else if (message->oid == snmp::model_oid) {
    message->value = octets(concat("Brother ", printer_.model().name));
  } else if (message->oid == snmp::device_id_oid) {
    message->value = octets(printer_.model().device_id());
  } else if (const auto count = printer_.lifetime_count(); count && message->oid == snmp::label_count_oid) {
    message->value = snmp::Value::of_number(snmp::Tag::counter, *count);
  } else {
    message->error = snmp::no_such_name;
  }
  message->kind = snmp::Tag::response;
  const Bytes response = snmp::encode(*message);
  sendto(agent_.get(), response.data(), response.size(), 0, sender.get(), sender.size);
}

}  // namespace brlabel
