#include "core/transport/network.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>

#include "core/transport/discovery/network_printers.hpp"
#include "core/transport/snmp_message.hpp"
#include "core/transport/sockets.hpp"

namespace brlabel {
namespace {

// Older macOS lacks the flag; our programs ignore the signal in any case.
#if defined(MSG_NOSIGNAL)
constexpr int no_sigpipe = MSG_NOSIGNAL;
#else
constexpr int no_sigpipe = 0;
#endif

bool would_block() { return errno == EAGAIN || errno == EINTR; }

int pending_error(int fd) {
  int error = 0;
  socklen_t size = sizeof error;
  getsockopt(fd, SOL_SOCKET, SO_ERROR, &error, &size);
  return error;
}

// Bytes that the other side has not yet acknowledged.
int unacknowledged(int fd) {
  int count = 0;
#if defined(SO_NWRITE)
  socklen_t size = sizeof count;
  getsockopt(fd, SOL_SOCKET, SO_NWRITE, &count, &size);
#else
  ioctl(fd, TIOCOUTQ, &count);
#endif
  return count;
}

class NetworkTransport final : public Transport {
 public:
  explicit NetworkTransport(NetworkAddress address)
      : address_(std::move(address)), request_id_(getpid() % 0x8000 << 12U) {}

  void open() override {
    if (socket_) return;
    const std::vector<Endpoint> endpoints = job_endpoints(address_);
    if (endpoints.empty()) {
      throw LinkError(Problem::Kind::unreachable, "The name ", address_.host,
                      " is not known; switch the printer on, or check the name.");
    }
    for (const Endpoint& endpoint : endpoints) {
      if (connect_to(endpoint)) return;
    }
    const std::string cause = last_system_error();
    throw LinkError(Problem::Kind::unreachable, "The printer at ", address_.host,
                    service_instance(address_.host) ? "" : concat(" port ", address_.port),
                    " is off or busy (", cause, "); switch it on, and check its address.");
  }

  void close() noexcept override { socket_ = {}; }
  bool answers() const override { return false; }

  std::size_t write(ByteView bytes, Duration wait) override {
    if (input_ended_) lose_link(ECONNRESET);
    if (!wait_for_socket(socket_.get(), POLLOUT, wait)) return 0;
    const ssize_t count = send(socket_.get(), bytes.data(), bytes.size(), no_sigpipe);
    if (count < 0 && !would_block()) lose_link(errno);
    return std::max<ssize_t>(count, 0);
  }

  Bytes read(Duration wait) override {
    if (input_ended_ || !wait_for_socket(socket_.get(), POLLIN, wait)) return {};
    Bytes bytes(1024);
    const ssize_t count = recv(socket_.get(), bytes.data(), bytes.size(), 0);
    if (count < 0 && !would_block()) lose_link(errno);
    input_ended_ = count == 0;
    bytes.resize(std::max<ssize_t>(count, 0));
    return bytes;
  }

  bool delivered() override {
    if (unacknowledged(socket_.get()) == 0) return true;
    if (const int error = pending_error(socket_.get()); error != 0) lose_link(error);
    return false;
  }

  void end_output() override { shutdown(socket_.get(), SHUT_WR); }
  bool input_ended() const override { return input_ended_ || !socket_; }

  std::optional<Status> polled_status(Duration wait) override {
    const std::optional<snmp::Value> value = get(status_oid, wait);
    return value ? parse_status(value->content) : std::nullopt;
  }

  std::optional<std::uint32_t> lifetime_labels() override {
    const std::optional<snmp::Value> value = get(snmp::label_count_oid);
    return value ? value->number() : std::nullopt;
  }

  bool refuses_polls() const override { return refused_; }
  std::string name() const override {
    return concat(address_.host, ':', address_.port, ':', address_.snmp_port);
  }

  std::string device_id() override {
    if (const auto id = get(snmp::device_id_oid)) return std::string(text_of(id->content));
    const auto name = get(snmp::model_oid);
    return name ? concat("MDL:", text_of(name->content), ";") : "";
  }

 private:
  // Leaves the cause of a failure in errno.
  bool connect_to(const Endpoint& endpoint) {
    Descriptor fd = open_socket(endpoint, SOCK_STREAM);
    if (!fd || (connect(fd.get(), endpoint.get(), endpoint.size) != 0 && errno != EINPROGRESS)) return false;
    const int error = wait_for_socket(fd.get(), POLLOUT, 5s) ? pending_error(fd.get()) : ETIMEDOUT;
    if (error != 0) {
      fd = {};
      errno = error;
      return false;
    }
    // The print command is a lone byte that must not wait; and a printer that lost power must be noticed.
    const int on = 1;
    setsockopt(fd.get(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    setsockopt(fd.get(), SOL_SOCKET, SO_KEEPALIVE, &on, sizeof on);
    // Room for the rest of a page, so that a job can be ended while the printer reads nothing.
    const int room = 1 << 20;
    setsockopt(fd.get(), SOL_SOCKET, SO_SNDBUF, &room, sizeof room);
    socket_ = std::move(fd);
    input_ended_ = false;
    return true;
  }

  [[noreturn]] void lose_link(int error) const {
    errno = error;
    throw LinkError(Problem::Kind::unreachable, "The connection to ", address_.host, " was lost (",
                    last_system_error(), "); check the printer's power and network.");
  }

  // Empty when nothing answers, or the name is unknown to what does.
  std::optional<snmp::Value> get(const char* oid, Duration wait = 1500ms) {
    refused_ = true;
    if (address_.snmp_port == 0) return std::nullopt;
    const snmp::Message request{.community = address_.community, .request_id = ++request_id_, .oid = oid};
    // Of a name's addresses, the printer may answer on only one.
    const std::vector<Endpoint> agents = agent_ ? std::vector{*agent_} : snmp_endpoints(address_);
    agent_.reset();
    for (const Endpoint& agent : agents) {
      const std::optional<snmp::Message> reply = exchange(agent, request, wait);
      if (!reply) continue;
      agent_ = agent;
      refused_ = reply->error != 0;
      return refused_ ? std::nullopt : std::optional(reply->value);
    }
    return std::nullopt;
  }

  std::optional<snmp::Message> exchange(const Endpoint& agent, const snmp::Message& request, Duration wait) {
    const Descriptor fd = open_socket(agent, SOCK_DGRAM);
    if (!fd || connect(fd.get(), agent.get(), agent.size) != 0) return std::nullopt;
    const Bytes datagram = snmp::encode(request);
    Bytes buffer(4096);
    // A printer that dozes on Wi-Fi misses the first packet.
    for (Duration turn = 250ms; wait > 0ms; wait -= turn, turn += 250ms) {
      send(fd.get(), datagram.data(), datagram.size(), 0);
      if (!wait_for_socket(fd.get(), POLLIN, std::min(turn, wait))) continue;
      const ssize_t count = recv(fd.get(), buffer.data(), buffer.size(), 0);
      if (count < 0 && errno == ECONNREFUSED) return std::nullopt;
      std::optional<snmp::Message> reply = snmp::decode(ByteView(buffer).first(std::max<ssize_t>(count, 0)));
      if (reply && reply->kind == snmp::Tag::response && reply->request_id == request.request_id) {
        return reply;
      }
    }
    refused_ = false;
    return std::nullopt;
  }

  NetworkAddress address_;
  Descriptor socket_;
  bool input_ended_ = false;
  bool refused_ = false;
  std::optional<Endpoint> agent_;
  std::uint32_t request_id_;
};

}  // namespace

std::unique_ptr<Transport> network_transport(const NetworkAddress& address) {
  return std::make_unique<NetworkTransport>(address);
}

}  // namespace brlabel
