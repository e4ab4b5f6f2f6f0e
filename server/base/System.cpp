#include "server/base/System.h"

#include <QCoreApplication>
#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace Countersign::System {

QString productVersion()
{
    return QStringLiteral(COUNTERSIGN_VERSION);
}

void useBundledLibraries()
{
    const QDir plugins(QCoreApplication::applicationDirPath() + u"/../lib/countersign/mariadb"_s);
    if (plugins.exists() && !qEnvironmentVariableIsSet("MARIADB_PLUGIN_DIR"))
        qputenv("MARIADB_PLUGIN_DIR", QFile::encodeName(plugins.canonicalPath()));
}

QString defaultStateDirectory()
{
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + u"/countersign"_s;
}

QString defaultConfigurationFile()
{
    return QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation)
           + u"/countersign/countersign.yaml"_s;
}

Result<> ensurePrivateDirectory(const QString &path)
{
    const QFileInfo folder(QDir::cleanPath(path));
    const QDir root;
    constexpr auto ownerOnly = QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner;
    if (root.mkpath(folder.absolutePath()) && root.mkdir(folder.absoluteFilePath(), ownerOnly))
        return {};
    // Checked last, since another process may be creating it too.
    if (QFileInfo(path).isDir())
        return {};
    return Error{ErrorCode::InvalidConfiguration, u"The folder %1 cannot be created."_tr.arg(path),
                 u"Check its parent's permissions, or name another with --state-dir."_tr};
}

QString randomId(const QString &prefix)
{
    return prefix + QUuid::createUuid().toString(QUuid::WithoutBraces);
}

} // namespace Countersign::System
