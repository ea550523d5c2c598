#pragma once

#include "core/device/stored_settings.hpp"

// The JSON that "settings export" writes and "settings import" reads.
namespace brlabel::cli {

std::string settings_file_text(const Model& model, const std::vector<SettingValue>& values);

// A file from another model is taken if `model` has all its settings. Throws Error.
std::vector<SettingValue> parse_settings_file(ByteView file, const Model& model);

}  // namespace brlabel::cli
