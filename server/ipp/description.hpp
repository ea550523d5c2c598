#pragma once

#include <pappl/pappl.h>

#include "core/device/problem.hpp"
#include "server/worker/ticket.hpp"

// A model, its state and a job's options in the terms of IPP.
namespace brlabel::server {

// The worker tells what a file is. This is the driver's own format, so that PAPPL's image filters stay idle.
inline constexpr const char* any_format = "application/octet-stream";

// Under this type PAPPL spools a raster like any file.
inline constexpr const char* spooled_format = "application/vnd.cups-raster";

// PWG's or Apple's, by the start of the file. Its sender has laid the pages out.
inline constexpr std::size_t driverless_raster_mark_size = 8;
inline bool is_driverless_raster(std::string_view start) {
  return start.starts_with("RaS2PwgR") || start.starts_with("UNIRAST");
}

// PAPPL keeps pointers into this.
class Description {
 public:
  explicit Description(const Model& model);
  Description(const Description&) = delete;

  // All but the callbacks.
  void fill(pappl_pr_driver_data_t& data) const;
  // What PAPPL leaves out of IPP Everywhere, and our own options. The caller owns the result.
  ipp_t* attributes() const;
  // Only what the client has said: PAPPL's options would add a portrait orientation to every job.
  OptionValues options_of(pappl_job_t* job) const;

 private:
  struct VendorOption {
    std::string attribute;
    Option option;
  };

  const Model& model_;
  std::vector<std::string> media_;
  std::vector<VendorOption> vendor_;
};

pappl_media_col_t media_collection(const Medium& medium);
pappl_preason_t printer_reason(const std::optional<Problem>& problem);

}  // namespace brlabel::server
