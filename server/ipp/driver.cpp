// The callbacks by which PAPPL reaches an IppPrinter.
#include "core/document/file_kind.hpp"
#include "server/common/limits.hpp"
#include "server/common/log.hpp"
#include "server/ipp/ipp_printer.hpp"

namespace brlabel::server {
namespace {

constexpr const char* driver_name = "brlabel";

// PAPPL asks for the driver inside papplPrinterCreate, and passes nothing on to say for whom.
thread_local IppPrinter* printer_being_made = nullptr;

// The queue has the real transport, and waits for an absent printer itself. Older versions of PAPPL add their
// own schemes, with "file:" among them, only if they find none; later ones always do.
void add_idle_device_scheme() {
#ifdef BRLABEL_PAPPL_REMOVES_SCHEMES
  papplDeviceRemoveTypes(PAPPL_DEVTYPE_ALL);
#endif
  papplDeviceAddScheme(
      driver_name, PAPPL_DEVTYPE_CUSTOM_LOCAL, nullptr,
      [](pappl_device_t*, const char*, const char*) { return true; }, [](pappl_device_t*) {}, nullptr,
      nullptr, nullptr, nullptr);
}

// PAPPL insists on these, but the gateway hands it each raster as a file.
void refuse_streamed_raster(pappl_pr_driver_data_t& data) {
  // From 1.4.10 on it insists on this too, though every kind of file has a filter of ours.
  data.printfile_cb = [](pappl_job_t*, pappl_pr_options_t*, pappl_device_t*) { return false; };
  data.rstartjob_cb =
      data.rendjob_cb = [](pappl_job_t*, pappl_pr_options_t*, pappl_device_t*) { return false; };
  data.rstartpage_cb =
      data.rendpage_cb = [](pappl_job_t*, pappl_pr_options_t*, pappl_device_t*, unsigned) { return false; };
  data.rwriteline_cb = [](pappl_job_t*, pappl_pr_options_t*, pappl_device_t*, unsigned,
                          const unsigned char*) { return false; };
}

}  // namespace

IppPrinter& IppPrinter::of(pappl_printer_t* printer) {
  pappl_pr_driver_data_t data{};
  return *static_cast<IppPrinter*>(papplPrinterGetDriverData(printer, &data)->extension);
}

void IppPrinter::install_driver(pappl_system_t* system) {
  add_idle_device_scheme();
  static pappl_pr_driver_t driver{.name = driver_name, .description = "Brother label printers"};
  const auto describe = [](pappl_system_t*, const char*, const char*, const char*,
                           pappl_pr_driver_data_t* data, ipp_t** attributes, void*) {
    if (printer_being_made != nullptr) printer_being_made->fill_driver(*data, *attributes);
    return printer_being_made != nullptr;
  };
  papplSystemSetPrinterDrivers(system, 1, &driver, nullptr, nullptr, describe, nullptr);

  const auto follow_job = [](pappl_job_t* job, pappl_device_t*, void*) {
    return of(papplJobGetPrinter(job)).follow(job);
  };
  // PAPPL keeps the pointers.
  static const std::vector<std::string> types = [] {
    std::vector<std::string> all{any_format};
    for (const std::string_view type : document_types()) {
      // DNS-SD has room for only so many. The rare ones still print when they are sent without a type.
      if (!type.starts_with("image/x-")) all.emplace_back(type);
    }
    all.emplace_back(spooled_format);
    return all;
  }();
  for (const std::string& type : types) {
    papplSystemAddMIMEFilter(system, type.c_str(), any_format, follow_job, nullptr);
  }
  papplSystemSetMIMECallback(
      system, [](const unsigned char*, std::size_t, void*) { return any_format; }, nullptr);

  const auto on_event = [](pappl_system_t*, pappl_printer_t* printer, pappl_job_t* job, pappl_event_t event,
                           void*) {
    if (event == PAPPL_EVENT_JOB_CREATED) of(printer).expect(job);
  };
  papplSystemSetEventCallback(system, on_event, nullptr);
}

void IppPrinter::fill_driver(pappl_pr_driver_data_t& data, ipp_t*& attributes) {
  description_.fill(data);
  attributes = description_.attributes();
  refuse_streamed_raster(data);
  data.extension = this;
  data.status_cb = [](pappl_printer_t* printer) {
    of(printer).show_state(of(printer).queue().fresh_state());
    return true;
  };
  data.identify_cb = [](pappl_printer_t* printer, pappl_identify_actions_t, const char* message) {
    log_line(papplPrinterGetName(printer), " was asked to identify itself. ",
             message == nullptr ? "" : message);
  };
}

IppPrinter::IppPrinter(pappl_system_t* system, int id, std::unique_ptr<PrintQueue> queue,
                       std::string spool_folder)
    : id_(id),
      queue_(std::move(queue)),
      spool_folder_(std::move(spool_folder)),
      description_(queue_->model()) {
  printer_being_made = this;
  printer_ = papplPrinterCreate(system, id, queue_->name().c_str(), driver_name, nullptr, "brlabel://queue/");
  printer_being_made = nullptr;
  if (printer_ == nullptr) {
    throw Error("PAPPL refuses the printer ", queue_->name(), "; please report this with the log.");
  }
  papplPrinterSetDNSSDName(printer_, nullptr);
  papplPrinterSetMaxActiveJobs(printer_, most_waiting_jobs);
  pappl_supply_t roll{.color = PAPPL_SUPPLY_COLOR_NO_COLOR,
                      .description = "Label roll",
                      .is_consumed = true,
                      .level = -1,
                      .type = PAPPL_SUPPLY_TYPE_OTHER};
  papplPrinterSetSupplies(printer_, 1, &roll);
  // PAPPL would end a job that starts before the system runs.
  papplPrinterPause(printer_);
  for (const Job& job : queue_->store().list()) restore(job);
  papplPrinterSetNextJobID(printer_, queue_->store().next_id());
}

}  // namespace brlabel::server
