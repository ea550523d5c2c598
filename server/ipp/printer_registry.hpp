#pragma once

#include "core/transport/address.hpp"
#include "server/common/limits.hpp"
#include "server/ipp/ipp_printer.hpp"

namespace brlabel::server {

struct RegistryConfig {
  std::string state_folder;
  std::vector<Address> named;
  bool all_on_usb = false;
  const Model* model = nullptr;  // of the named printers; null: ask them
  OptionValues defaults;
  std::chrono::seconds keeping_time = usual_keeping_time;
  bool announced = false;  // by DNS-SD
};

// Where PAPPL and the HTTP interface put documents as they arrive.
inline std::string spool_folder_in(const std::string& state_folder) { return state_folder + "/arriving"; }

// The printers that are served. Their names and numbers are kept in the state folder, so that one which is
// switched off keeps its queue. One thread calls the methods that are not const.
class PrinterRegistry {
 public:
  // Throws Error.
  PrinterRegistry(pappl_system_t* system, RegistryConfig config);

  // Once the system runs.
  void start();
  // Adds those that have been plugged in, or that answer for the first time.
  void look_for_printers();
  void stop() const;

  // The default printer is the first.
  std::vector<IppPrinter*> printers() const;
  // Null when there is none of that name.
  IppPrinter* find(std::string_view name) const;
  std::string spool_folder() const { return spool_folder_in(config_.state_folder); }

 private:
  struct Entry {
    std::string name;
    std::string uri;
    std::string model;
  };

  void add_named(const Address& address);
  void add_remembered_usb();
  void add(const std::string& uri, const Model& model);
  const Entry* remembered(const std::string& uri) const;
  std::string free_name(const Model& model) const;
  void save() const;

  pappl_system_t* system_;
  const RegistryConfig config_;
  std::vector<Entry> entries_;  // a printer's number is its place here, from 1
  std::set<std::string> served_uris_;
  std::set<std::string> told_;
  bool started_ = false;
  mutable std::mutex mutex_;
  std::vector<std::unique_ptr<IppPrinter>> printers_;
};

}  // namespace brlabel::server
