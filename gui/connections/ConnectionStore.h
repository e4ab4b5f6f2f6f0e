#pragma once

#include "gui/connections/PasswordStore.h"
#include "server/config/ConfigurationFile.h"
#include "server/core/metadata/ConnectionCheck.h"

#include <QCoreApplication>

namespace Countersign {

inline constexpr QStringView keychainPrefix = u"keychain:";

// What the operator has typed.
struct ConnectionDraft
{
    std::optional<DatabaseEntry> before; // empty for a new connection
    DatabaseEntry after;
    // A password that is to go into the keychain. The entry then gets a reference to it.
    std::optional<QString> keychainPassword;
};

// The connections of a configuration file, and their passwords. A plain value whose calls block, so they
// are for a Job. Each reads the file afresh, and saves only what loads; it gives what the file then holds.
class ConnectionStore
{
    Q_DECLARE_TR_FUNCTIONS(Countersign::ConnectionStore)

public:
    ConnectionStore(QString path, std::shared_ptr<PasswordStore> passwords);

    [[nodiscard]] Result<DatabaseEntry> entry(const QString &name) const;
    // Stores nothing.
    [[nodiscard]] ConnectionReport check(const ConnectionDraft &draft, const CancelToken &cancel) const;

    // A keychain that will not take the password gives UnsupportedCapability.
    [[nodiscard]] Result<Configuration> save(const ConnectionDraft &draft, const CancelToken &cancel) const;
    [[nodiscard]] Result<Configuration> remove(const QString &name, const CancelToken &cancel) const;
    [[nodiscard]] Result<Configuration> generateAccessToken(const CancelToken &cancel) const;
    [[nodiscard]] Result<Configuration> reload(const CancelToken &cancel) const;

private:
    struct Applied;

    Result<Applied> apply(const ConnectionDraft &draft, const CancelToken &cancel) const;
    LoadOptions loadOptions(const CancelToken &cancel) const;
    void forgetIfUnused(const QString &password, const ConfigurationFile &file,
                        const CancelToken &cancel) const;

    QString m_path;
    std::shared_ptr<PasswordStore> m_passwords;
};

} // namespace Countersign
