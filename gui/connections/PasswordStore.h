#pragma once

#include "server/base/CancelToken.h"
#include "server/base/Result.h"

#include <memory>

namespace Countersign {

// Where the values of "keychain:NAME" are kept. Calls block, perhaps while the desktop asks for a
// passphrase, so they are for a Job and never for the GUI thread.
class PasswordStore
{
public:
    PasswordStore() = default;
    virtual ~PasswordStore() = default;
    Q_DISABLE_COPY_MOVE(PasswordStore)

    virtual Result<QString> read(const QString &name, const CancelToken &cancel) = 0;
    virtual Result<> write(const QString &name, const QString &password, const CancelToken &cancel) = 0;
    virtual Result<> remove(const QString &name, const CancelToken &cancel) = 0;
};

// The desktop's keychain, which countersign-mcp reads too.
[[nodiscard]] std::shared_ptr<PasswordStore> systemKeychain();

} // namespace Countersign
