#pragma once

#include "server/base/Result.h"

namespace Countersign {

class ProtocolStreams;
class Service;
struct Configuration;

// Runs the event loop of a process that does nothing but serve, on the configured transport, until SIGTERM,
// SIGINT or the end of its input. It ends the process if a handler ignores its cancellation.
Result<> serveUntilStopped(Service &service, const Configuration &configuration, ProtocolStreams &streams);

} // namespace Countersign
