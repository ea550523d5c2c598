#include "server/ipp/system.hpp"

#include <fcntl.h>

#include <array>
#include <filesystem>

#include "server/common/limits.hpp"
#include "server/common/state_folder.hpp"
#include "server/ipp/printer_registry.hpp"

namespace brlabel::server {
namespace {

[[noreturn]] void refuse_silence() {
  throw Error("The server's IPP service does not answer (", cupsLastErrorString(),
              "); start the server again.");
}

}  // namespace

IppSystem::IppSystem(int port, bool offers_tls, const std::string& state_folder) : offers_tls_(offers_tls) {
  make_own_folder(spool_folder_in(state_folder));
  system_ = papplSystemCreate(
      PAPPL_SOPTIONS_MULTI_QUEUE | PAPPL_SOPTIONS_DNSSD_HOST | (offers_tls ? 0 : PAPPL_SOPTIONS_NO_TLS),
      "brlabel-server", port, "_print,_universal", spool_folder_in(state_folder).c_str(), "-",
      PAPPL_LOGLEVEL_FATAL, nullptr, /*tls_only=*/false);
  if (system_ == nullptr) throw std::bad_alloc();
  papplSystemSetMaxLogSize(system_, 0);
  // More than can ever come, as PAPPL is slow to notice when there is room again.
  papplSystemSetMaxClients(system_, 2 * most_connections);
  // Only the printers are announced, and not the system's administration.
  papplSystemSetDNSSDName(system_, nullptr);
  pappl_version_t version{.name = "brlabel-server", .sversion = BRLABEL_VERSION};
  papplSystemSetVersions(system_, 1, &version);
  if (offers_tls) {
    const std::string folder = state_folder + "/tls";
    std::array<char, 256> host{};
    make_own_folder(folder);
    cupsSetServerCredentials(folder.c_str(), papplSystemGetHostName(system_, host.data(), host.size()), 1);
  }
  listen_privately();
  IppPrinter::install_driver(system_);
}

void IppSystem::listen_privately() {
  // Not under TMPDIR, which may be too long for the address of a socket. In memory it works on a full disk
  // too.
  std::string folder;
  const bool is_made = any_of(std::array{"/dev/shm", "/tmp"}, [&](const char* parent) {
    folder = concat(parent, "/brlabel-server-XXXXXX");
    return mkdtemp(folder.data()) != nullptr;
  });
  socket_path_ = folder + "/ipp";
  if (!is_made || !papplSystemAddListeners(system_, socket_path_.c_str())) {
    throw Error("Cannot make a socket in /tmp (", last_system_error(), "); let the server write there.");
  }
#ifdef O_PATH
  // Linux reaches a socket that has lost its name, so nothing is left behind after a kill.
  socket_file_ = Descriptor(open(socket_path_.c_str(), O_PATH | O_CLOEXEC));
  const std::string unnamed = concat("/proc/self/fd/", socket_file_.get());
  if (access(unnamed.c_str(), F_OK) != 0) return;
  socket_path_ = unnamed;
  std::filesystem::remove_all(folder);
#endif
}

std::shared_ptr<http_t> IppSystem::connect() const {
  constexpr int patience_ms = 30'000;
  std::shared_ptr<http_t> http(httpConnect2(socket_path_.c_str(), 0, nullptr, AF_LOCAL, HTTP_ENCRYPTION_NEVER,
                                            1, patience_ms, nullptr),
                               httpClose);
  if (!http) refuse_silence();
  return http;
}

IppPointer IppSystem::ask(IppPointer request, const std::string& document) const {
  const std::shared_ptr<http_t> http = connect();
  IppPointer answer(cupsDoFileRequest(http.get(), request.release(), "/ipp/print",
                                      document.empty() ? nullptr : document.c_str()),
                    ippDelete);
  if (!answer) refuse_silence();
  return answer;
}

std::optional<IppSystem::Resource> IppSystem::fetch(const std::string& path) const {
  const std::shared_ptr<http_t> http = connect();
  // This also sets Host.
  httpClearFields(http.get());
  if (httpGet(http.get(), path.c_str()) != 0) refuse_silence();
  http_status_t status = HTTP_STATUS_CONTINUE;
  while (status == HTTP_STATUS_CONTINUE) status = httpUpdate(http.get());
  if (status != HTTP_STATUS_OK) return std::nullopt;
  Resource resource{httpGetField(http.get(), HTTP_FIELD_CONTENT_TYPE)};
  std::array<char, 4096> buffer{};
  for (ssize_t count = 0; (count = httpRead2(http.get(), buffer.data(), buffer.size())) > 0;) {
    append(resource.content, bytes_of({buffer.data(), static_cast<std::size_t>(count)}));
  }
  return resource;
}

}  // namespace brlabel::server
