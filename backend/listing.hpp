#pragma once

namespace brlabel {

// Writes the device list that CUPS asks for by running the backend without arguments.
void list_devices();

}  // namespace brlabel
