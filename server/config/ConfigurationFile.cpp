#include "server/config/ConfigurationFile.h"

#include "server/base/System.h"
#include "server/config/YamlSection.h"

#include <QFileInfo>
#include <QRandomGenerator>
#include <QSaveFile>

#include <array>

namespace Countersign {

namespace {

constexpr char newFileText[] =
    "# Countersign's configuration. The console keeps what you add to it by hand.\n"
    "runtimeDatabases:\n";

struct EntryField
{
    QStringView key;
    QString DatabaseEntry::*member;
};

constexpr std::array<EntryField, 5> entryFields{{
    {u"jdbcUrl", &DatabaseEntry::jdbcUrl},
    {u"username", &DatabaseEntry::username},
    {u"password", &DatabaseEntry::password},
    {u"approval", &DatabaseEntry::approval},
    {u"environment", &DatabaseEntry::environment},
}};

Error fileAccessError(const QString &path, const QString &cause)
{
    return {ErrorCode::InvalidConfiguration, u"%1: %2."_s.arg(path, cause),
            u"Nothing was changed. Check the file's permissions and the free space on its disk."_tr};
}

Result<std::optional<QByteArray>> readIfPresent(const QString &path)
{
    QFile file(path);
    if (!file.exists())
        return std::optional<QByteArray>();
    if (!file.open(QIODevice::ReadOnly))
        return fileAccessError(path, file.errorString());
    return std::optional(file.readAll());
}

QString newAccessToken()
{
    std::array<quint32, 8> random{};
    QRandomGenerator::system()->generate(random.begin(), random.end());
    const QByteArray bytes(reinterpret_cast<const char *>(random.data()), sizeof random);
    return u"cs_"_s + QString::fromLatin1(bytes.toHex());
}

} // namespace

ConfigurationFile::ConfigurationFile(QString path, std::optional<QByteArray> original, YamlEditor editor)
    : m_path(std::move(path))
    , m_original(std::move(original))
    , m_editor(std::move(editor))
{
}

Result<ConfigurationFile> ConfigurationFile::open(const QString &path)
{
    ASSIGN_OR_RETURN(const std::optional<QByteArray> original, readIfPresent(path));
    ASSIGN_OR_RETURN(YamlEditor editor, YamlEditor::open(original.value_or(newFileText), path));
    ConfigurationFile file(path, original, std::move(editor));
    if (!original)
        RETURN_IF_ERROR(file.generateAccessToken(TransportType::Stdio));
    return file;
}

YamlPath ConfigurationFile::pathOf(const QString &database) const
{
    const YamlPath earlySpelling{u"runtime"_s, u"databases"_s};
    const bool early = m_editor.contains(earlySpelling) && !m_editor.contains({u"runtimeDatabases"_s});
    return (early ? earlySpelling : YamlPath{u"runtimeDatabases"_s}) + YamlPath{database};
}

Result<DatabaseEntry> ConfigurationFile::database(const QString &name) const
{
    const YamlPath path = pathOf(name);
    if (!m_editor.contains(path)) {
        return Error{ErrorCode::NotFound, u"%1 has no database named \"%2\"."_tr.arg(m_path, name),
                     u"Reload it to see what it holds now."_tr};
    }
    YamlFile file(m_path, decodeConfigurationText(m_editor.bytes()), {});
    const YamlSection root = YamlSection::parse(file);
    YamlSection section = root;
    for (const QString &key : path)
        section = section.section(key);
    section.inherit(root.section(u"runtime"_s).section(u"databaseDefaults"_s));

    DatabaseEntry entry{name};
    for (const EntryField &field : entryFields)
        entry.*field.member = section.scalar(field.key.toString()).value_or(QString());
    if (const std::optional<Error> &error = file.error())
        return *error;
    return entry;
}

bool ConfigurationFile::holdsValue(const QString &value) const
{
    return std::ranges::find(m_editor.values(), value) != m_editor.values().cend();
}

Result<> ConfigurationFile::requireFreeName(const QString &name) const
{
    if (!m_editor.contains(pathOf(name)))
        return {};
    return Error{ErrorCode::InvalidConfiguration, u"There is a database named \"%1\" already."_tr.arg(name),
                 u"Choose another name."_tr};
}

Result<> ConfigurationFile::addDatabase(const DatabaseEntry &entry)
{
    RETURN_IF_ERROR(requireFreeName(entry.name));
    RETURN_IF_ERROR(m_editor.set(pathOf(entry.name) << u"jdbcUrl"_s, entry.jdbcUrl));
    // It starts with the file's defaults, which may be another account's.
    ASSIGN_OR_RETURN(const DatabaseEntry inherited, database(entry.name));
    return writeFields(inherited, entry);
}

Result<> ConfigurationFile::changeDatabase(const DatabaseEntry &before, const DatabaseEntry &after)
{
    RETURN_IF_ERROR(database(before.name));
    if (after.name != before.name) {
        RETURN_IF_ERROR(requireFreeName(after.name));
        RETURN_IF_ERROR(m_editor.rename(pathOf(before.name), after.name));
    }
    return writeFields(before, after);
}

Result<> ConfigurationFile::writeFields(const DatabaseEntry &before, const DatabaseEntry &after)
{
    for (const EntryField &field : entryFields) {
        const QString &value = after.*field.member;
        const YamlPath path = pathOf(after.name) << field.key.toString();
        if (value == before.*field.member)
            continue;
        if (value.isEmpty()) {
            RETURN_IF_ERROR(m_editor.remove(path));
            // Only an empty text hides an inherited value.
            ASSIGN_OR_RETURN(const DatabaseEntry left, database(after.name));
            if ((left.*field.member).isEmpty())
                continue;
        }
        RETURN_IF_ERROR(m_editor.set(path, value));
    }
    return {};
}

Result<> ConfigurationFile::removeDatabase(const QString &name)
{
    RETURN_IF_ERROR(database(name));
    return m_editor.remove(pathOf(name));
}

Result<> ConfigurationFile::generateAccessToken(TransportType transport)
{
    // An http section alone would make it a file for HTTP.
    if (transport == TransportType::Stdio)
        RETURN_IF_ERROR(m_editor.set({u"transport"_s, u"stdio"_s, u"enabled"_s}, u"true"_s));
    return m_editor.set({u"transport"_s, u"http"_s, u"accessToken"_s}, newAccessToken());
}

Result<Configuration> ConfigurationFile::load(const LoadOptions &options) const
{
    return parseConfiguration(m_editor.bytes(), m_path, options);
}

Result<> ConfigurationFile::save() const
{
    ASSIGN_OR_RETURN(const std::optional<QByteArray> current, readIfPresent(m_path));
    if (current != m_original) {
        return Error{ErrorCode::InvalidState, u"%1 has just been changed by another program."_tr.arg(m_path),
                     u"Nothing was saved. Try again."_tr};
    }
    RETURN_IF_ERROR(System::ensurePrivateDirectory(QFileInfo(m_path).absolutePath()));
    // This follows a symbolic link, and keeps an existing file's permissions.
    QSaveFile file(m_path);
    const QByteArray bytes = m_editor.bytes();
    const bool saved = file.open(QIODevice::WriteOnly)
                       && (m_original || file.setPermissions(QFile::ReadOwner | QFile::WriteOwner))
                       && file.write(bytes) == bytes.size() && file.commit();
    if (!saved)
        return fileAccessError(m_path, file.errorString());
    return {};
}

} // namespace Countersign
