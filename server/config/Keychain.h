#pragma once

#include "server/base/Result.h"

namespace Countersign {

// The service under which both programs keep their entries in the system keychain.
QString keychainService();

// The KeychainResolver of both programs. For the main thread, whose events it runs while it waits.
Result<QString> readKeychainEntry(const QString &name);

} // namespace Countersign
