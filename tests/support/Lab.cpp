#include "tests/support/Lab.h"

#include <QCoreApplication>
#include <QDir>
#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

namespace Countersign::Lab {
namespace {

struct Entry
{
    Kind kind;
    Target target;
};

const QJsonObject &description()
{
    static const QJsonObject lab = [] {
        QFile file(qEnvironmentVariable("COUNTERSIGN_LAB"));
        if (file.fileName().isEmpty() || !file.open(QFile::ReadOnly))
            qFatal("No lab is running. Run this test through CTest, or see docs/development.md.");
        return QJsonDocument::fromJson(file.readAll()).object();
    }();
    return lab;
}

QList<Entry> entries()
{
    QList<Entry> all{{Sqlite, {.name = u"sqlite"_s}}};
    const QJsonArray servers = description()[u"servers"].toArray();
    for (const auto &server : servers) {
        const QJsonObject fields = server.toObject();
        Target found{.name = fields[u"name"].toString(),
                     .wire = fields[u"wire"].toString() == u"mysql" ? Wire::MySql : Wire::PostgreSql,
                     .port = fields[u"port"].toInt(),
                     .user = fields[u"user"].toString(),
                     .password = fields[u"password"].toString(),
                     .proxyVersion = fields[u"proxy_version"].toString()};
        if (found.isProxy()) {
            all.append({found.name.endsWith(u"-cluster") ? Cluster : Proxy, found});
            continue;
        }
        all.append({Server, found});
        if (found.isOracleMySql())
            continue;
        found.name.prepend(u"odbc-");
        found.odbcDriver = found.isMySql() ? u"MariaDB Unicode"_s : u"PostgreSQL Unicode"_s;
        all.append({Odbc, found});
    }
    return all;
}

bool isSelected(const Target &candidate)
{
    const QString half = qEnvironmentVariable("COUNTERSIGN_LAB_HALF");
    const QStringList names = qEnvironmentVariable("COUNTERSIGN_TARGETS").split(u',', Qt::SkipEmptyParts);
    return (half.isEmpty() || (half == u"proxy") == candidate.isProxy())
           && (names.isEmpty() || names.contains(candidate.name));
}

QString tlsFile(const QString &name)
{
    return description()[u"folder"].toString() + u"/tls/"_s + name;
}

} // namespace

QList<Target> targets(int kinds)
{
    QList<Target> selected;
    const QList<Entry> all = entries();
    for (const Entry &entry : all) {
        if ((entry.kind & kinds) && isSelected(entry.target))
            selected.append(entry.target);
    }
    return selected;
}

Target target(const QString &name)
{
    const QList<Entry> all = entries();
    for (const Entry &entry : all) {
        if (entry.target.name == name)
            return entry.target;
    }
    qFatal("The lab has no target named %s", qPrintable(name));
}

Target storageOf(const Target &target)
{
    if (target.wire == Wire::Sqlite || target.isOracleMySql())
        return target;
    return Lab::target(target.isMySql() ? u"mariadb"_s : u"postgresql"_s);
}

void addTargetRows(int kinds)
{
    QTest::addColumn<QString>("target");
    const QList<Target> selected = targets(kinds);
    if (selected.isEmpty())
        QSKIP("This run has no database or Proxy of the kind that the test needs.");
    for (const Target &each : selected)
        QTest::newRow(qPrintable(each.name)) << each.name;
}

QString certificateAuthorityFile()
{
    return tlsFile(u"authority.pem"_s);
}

QString serverCertificateFile()
{
    return tlsFile(u"server.pem"_s);
}

QString serverKeyFile()
{
    return tlsFile(u"server.key"_s);
}

QString unrelatedAuthorityFile()
{
    return tlsFile(u"unrelated.pem"_s);
}

QString sourcePath(const QString &relative)
{
    return QDir(QStringLiteral(COUNTERSIGN_SOURCE_DIR)).filePath(relative);
}

QString programPath(const QString &name)
{
    return QDir::cleanPath(QCoreApplication::applicationDirPath() + u"/../bin/"_s + name);
}

} // namespace Countersign::Lab
