#pragma once

#include "core/device/printer.hpp"
#include "core/protocol/template/settings.hpp"
#include "core/protocol/template/writer.hpp"

// Reading and writing what a printer stores. Only USB carries the replies.
namespace brlabel {

struct SettingValue {
  Setting setting;
  Bytes value;
};

// Each leaves the printer in its stored mode, and throws LinkError when it does not answer.
std::vector<SettingValue> read_settings(Printer& printer, const Model& model,
                                        const std::vector<Setting>& settings);
StoredState read_stored_state(Printer& printer, const Model& model);
std::string read_firmware_version(Printer& printer, const Model& model);

// A whole job that writes the values.
Bytes settings_job(const Model& model, const std::vector<SettingValue>& values,
                   std::optional<CommandMode> stored_mode);

// Writes those values that differ from the stored ones, reads them back, and returns them. Throws Error if
// the printer did not keep one.
std::vector<SettingValue> write_settings(Printer& printer, const Model& model,
                                         const std::vector<SettingValue>& values);

}  // namespace brlabel
