#include "core/transport/discovery/dns_sd.hpp"

namespace brlabel::dns_sd {

std::vector<Service> browse() { return {}; }

std::vector<Service> look_up(const std::string& /*instance*/) { return {}; }

}  // namespace brlabel::dns_sd
