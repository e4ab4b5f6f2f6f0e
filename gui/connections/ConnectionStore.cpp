#include "gui/connections/ConnectionStore.h"

#include "server/base/System.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace Countersign {

// A draft written into the file's text, and not yet saved.
struct ConnectionStore::Applied
{
    ConfigurationFile file;
    Configuration configuration;
    QString keychainName;
};

ConnectionStore::ConnectionStore(QString path, std::shared_ptr<PasswordStore> passwords)
    : m_path(std::move(path))
    , m_passwords(std::move(passwords))
{
}

Result<DatabaseEntry> ConnectionStore::entry(const QString &name) const
{
    ASSIGN_OR_RETURN(const ConfigurationFile file, ConfigurationFile::open(m_path));
    return file.database(name);
}

LoadOptions ConnectionStore::loadOptions(const CancelToken &cancel) const
{
    return {[passwords = m_passwords, cancel](const QString &name) { return passwords->read(name, cancel); }};
}

Result<ConnectionStore::Applied> ConnectionStore::apply(const ConnectionDraft &draft,
                                                        const CancelToken &cancel) const
{
    DatabaseEntry after = draft.after;
    LoadOptions options = loadOptions(cancel);
    // Always a new entry: another file may have a database of this name, and a failed save must leave the
    // old password in place.
    const QString keychainName = System::randomId(after.name + u'-');
    if (draft.keychainPassword) {
        after.password = keychainPrefix.toString() + keychainName;
        options.keychain = [&, stored = options.keychain](const QString &name) {
            return name == keychainName ? Result<QString>(*draft.keychainPassword) : stored(name);
        };
    }
    ASSIGN_OR_RETURN(ConfigurationFile file, ConfigurationFile::open(m_path));
    RETURN_IF_ERROR(draft.before ? file.changeDatabase(*draft.before, after) : file.addDatabase(after));
    ASSIGN_OR_RETURN(Configuration configuration, file.load(options));
    return Applied{std::move(file), std::move(configuration), keychainName};
}

ConnectionReport ConnectionStore::check(const ConnectionDraft &draft, const CancelToken &cancel) const
{
    const Result<Applied> applied = apply(draft, cancel);
    if (!applied)
        return ConnectionReport::unconfigured(applied.error());
    Database database(*applied->configuration.database(draft.after.name));
    return checkConnection(database, cancel);
}

Result<Configuration> ConnectionStore::save(const ConnectionDraft &draft, const CancelToken &cancel) const
{
    ASSIGN_OR_RETURN(const Applied applied, apply(draft, cancel));
    if (draft.keychainPassword) {
        const Result<> stored = m_passwords->write(applied.keychainName, *draft.keychainPassword, cancel);
        if (!stored) {
            return Error{ErrorCode::UnsupportedCapability,
                         tr("The system keychain did not take the password: %1").arg(stored.error().message),
                         tr("Nothing was saved. Unlock the keychain, or keep the password in an environment "
                            "variable or in the configuration file.")};
        }
    }
    if (const Result<> saved = applied.file.save(); !saved) {
        if (draft.keychainPassword)
            std::ignore = m_passwords->remove(applied.keychainName, cancel);
        return saved.error();
    }
    if (draft.before)
        forgetIfUnused(draft.before->password, applied.file, cancel);
    return applied.configuration;
}

Result<Configuration> ConnectionStore::remove(const QString &name, const CancelToken &cancel) const
{
    ASSIGN_OR_RETURN(ConfigurationFile file, ConfigurationFile::open(m_path));
    ASSIGN_OR_RETURN(const DatabaseEntry removed, file.database(name));
    RETURN_IF_ERROR(file.removeDatabase(name));
    ASSIGN_OR_RETURN(const Configuration configuration, file.load(loadOptions(cancel)));
    RETURN_IF_ERROR(file.save());
    forgetIfUnused(removed.password, file, cancel);
    return configuration;
}

// Only an entry that the console named is its own to delete. One that stays behind harms nothing.
void ConnectionStore::forgetIfUnused(const QString &password, const ConfigurationFile &file,
                                     const CancelToken &cancel) const
{
    static const QRegularExpression generated(uR"(\Akeychain:.+-[0-9a-f]{8}(-[0-9a-f]+){4}\z)"_s);
    if (password.contains(generated) && !file.holdsValue(password))
        std::ignore = m_passwords->remove(password.sliced(keychainPrefix.size()), cancel);
}

Result<Configuration> ConnectionStore::generateAccessToken(const CancelToken &cancel) const
{
    ASSIGN_OR_RETURN(ConfigurationFile file, ConfigurationFile::open(m_path));
    ASSIGN_OR_RETURN(Configuration configuration, file.load(loadOptions(cancel)));
    // One that was added by hand meanwhile may be in use.
    if (configuration.http.tokens.isEmpty()) {
        RETURN_IF_ERROR(file.generateAccessToken(configuration.transport));
        ASSIGN_OR_RETURN(configuration, file.load(loadOptions(cancel)));
    }
    RETURN_IF_ERROR(file.save());
    return configuration;
}

Result<Configuration> ConnectionStore::reload(const CancelToken &cancel) const
{
    if (!QFileInfo::exists(m_path))
        return Error{ErrorCode::NotFound, tr("%1 does not exist yet.").arg(m_path), tr("Add a connection.")};
    return loadConfiguration(m_path, loadOptions(cancel));
}

} // namespace Countersign
