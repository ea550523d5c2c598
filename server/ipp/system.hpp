#pragma once

#include <pappl/pappl.h>

#include <memory>
#include <optional>
#include <string>

#include "core/base/file.hpp"

namespace brlabel::server {

using IppPointer = std::unique_ptr<ipp_t, void (*)(ipp_t*)>;

// PAPPL with our driver and none of its own pages. It trusts whoever reaches it, so it listens only on a
// socket that is private to this process. It is never deleted, because PAPPL does not wait for its threads.
class IppSystem {
 public:
  // `port` is the one to announce. Throws Error.
  IppSystem(int port, bool offers_tls, const std::string& state_folder);

  pappl_system_t* get() const { return system_; }
  bool offers_tls() const { return offers_tls_; }

  // Both throw Error when PAPPL does not answer. `document` is a path, or empty.
  IppPointer ask(IppPointer request, const std::string& document) const;
  struct Resource {
    std::string type;
    Bytes content;
  };
  // An icon or the like; empty when there is none.
  std::optional<Resource> fetch(const std::string& path) const;

 private:
  void listen_privately();
  std::shared_ptr<http_t> connect() const;

  pappl_system_t* system_;
  bool offers_tls_;
  std::string socket_path_;
  Descriptor socket_file_;
};

}  // namespace brlabel::server
