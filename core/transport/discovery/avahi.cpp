#include <avahi-client/client.h>
#include <avahi-client/lookup.h>
#include <avahi-common/simple-watch.h>

#include <algorithm>
#include <array>
#include <memory>

#include "core/base/interrupt.hpp"
#include "core/transport/address.hpp"
#include "core/transport/discovery/dns_sd.hpp"

namespace brlabel::dns_sd {
namespace {

// The address itself, because .local names resolve only where libnss-mdns is installed.
std::string address_text(const AvahiAddress& address, AvahiIfIndex interface) {
  std::array<char, AVAHI_ADDRESS_STR_MAX> text{};
  const std::string host = avahi_address_snprint(text.data(), text.size(), &address);
  return host.starts_with("fe80:") ? concat(host, '%', interface) : host;
}

std::string advertised_model(AvahiStringList* record) {
  constexpr std::string_view key = "usb_MDL";
  const AvahiStringList* entry = avahi_string_list_find(record, key.data());
  if (entry == nullptr || entry->size <= key.size()) return "";
  return std::string(text_of({entry->text, entry->size}).substr(key.size() + 1));
}

// The client owns its browsers and resolvers, and frees them with itself.
class AvahiSearch {
 public:
  AvahiSearch() {
    if (poll_) {
      client_.reset(avahi_client_new(avahi_simple_poll_get(poll_.get()), {}, nullptr, nullptr, nullptr));
    }
  }
  AvahiSearch(const AvahiSearch&) = delete;

  std::vector<Service> browse() {
    if (!client_) return {};
    avahi_service_browser_new(client_.get(), AVAHI_IF_UNSPEC, AVAHI_PROTO_UNSPEC, type_.c_str(), nullptr, {},
                              on_instance, this);
    run_for(browse_time, [] { return false; });
    run_for(browse_time, [&] { return unresolved_ == 0; });
    return found_;
  }

  std::vector<Service> look_up(const std::string& instance) {
    if (!client_) return {};
    for (const AvahiProtocol family : {AVAHI_PROTO_INET, AVAHI_PROTO_INET6}) {
      start_resolver(AVAHI_IF_UNSPEC, AVAHI_PROTO_UNSPEC, instance.c_str(), family);
    }
    run_for(resolve_time, [&] { return !found_.empty() || unresolved_ == 0; });
    // Every printer has IPv4, and most have IPv6 switched off; so only IPv4 is worth a wait.
    const auto is_ipv4 = [](const Service& service) { return !has_text(service.host, ':'); };
    run_for(Duration(found_.empty() ? 0 : 300), [&] { return any_of(found_, is_ipv4); });
    std::stable_partition(found_.begin(), found_.end(), is_ipv4);
    return found_;
  }

 private:
  template <typename Done>
  void run_for(Duration time, const Done& done) {
    const Duration deadline = clock_time() + time;
    while (!done() && !interrupted() && clock_time() < deadline) {
      if (avahi_simple_poll_iterate(poll_.get(), 50) != 0) return;
    }
  }

  void start_resolver(AvahiIfIndex interface, AvahiProtocol protocol, const char* instance,
                      AvahiProtocol family) {
    if (avahi_service_resolver_new(client_.get(), interface, protocol, instance, type_.c_str(), "local",
                                   family, {}, on_resolved, this) != nullptr) {
      ++unresolved_;
    }
  }

  static void on_instance(AvahiServiceBrowser* /*browser*/, AvahiIfIndex interface, AvahiProtocol protocol,
                          AvahiBrowserEvent event, const char* instance, const char* /*type*/,
                          const char* /*domain*/, AvahiLookupResultFlags /*flags*/, void* self) noexcept {
    if (event == AVAHI_BROWSER_NEW) {
      static_cast<AvahiSearch*>(self)->start_resolver(interface, protocol, instance, AVAHI_PROTO_UNSPEC);
    }
  }

  static void on_resolved(AvahiServiceResolver* resolver, AvahiIfIndex interface, AvahiProtocol /*protocol*/,
                          AvahiResolverEvent event, const char* instance, const char* /*type*/,
                          const char* /*domain*/, const char* /*host*/, const AvahiAddress* address,
                          std::uint16_t port, AvahiStringList* record, AvahiLookupResultFlags /*flags*/,
                          void* self) noexcept {
    auto& search = *static_cast<AvahiSearch*>(self);
    if (event == AVAHI_RESOLVER_FOUND && address != nullptr) {
      search.found_.push_back({instance, address_text(*address, interface), port, advertised_model(record)});
    }
    --search.unresolved_;
    avahi_service_resolver_free(resolver);
  }

  std::string type_{service_type};
  std::vector<Service> found_;
  int unresolved_ = 0;
  std::unique_ptr<AvahiSimplePoll, void (*)(AvahiSimplePoll*)> poll_{avahi_simple_poll_new(),
                                                                     avahi_simple_poll_free};
  std::unique_ptr<AvahiClient, void (*)(AvahiClient*)> client_{nullptr, avahi_client_free};
};

}  // namespace

std::vector<Service> browse() { return AvahiSearch().browse(); }

std::vector<Service> look_up(const std::string& instance) { return AvahiSearch().look_up(instance); }

}  // namespace brlabel::dns_sd
