#include "tests/rules/RuleBench.h"

#include <QJsonDocument>
#include <QTemporaryFile>

namespace Countersign {

QJsonObject argumentsOf(const QString &text)
{
    QJsonObject arguments;
    for (const QStringList entries = text.split(u"; "_s, Qt::SkipEmptyParts);
         const QString &entry : entries) {
        const QString path = entry.section(u'=', 0, 0);
        const QString name = path.section(u'.', 0, 0);
        QJsonValue value = entry.section(u'=', 1);
        if (path != name) {
            QJsonObject map = arguments.value(name).toObject();
            map.insert(path.section(u'.', 1), value);
            value = map;
        }
        arguments.insert(name, value);
    }
    return arguments;
}

QStringList eachOf(const QJsonValue &objects, const QString &field)
{
    QStringList values;
    for (const QJsonArray entries = objects.toArray(); const auto &entry : entries)
        values.append(entry.toObject().value(field).toVariant().toString());
    return values;
}

QString rowsOf(const PlanRun &run, const QString &kind)
{
    const QJsonObject impact = run.impact(kind);
    if (impact.isEmpty())
        return u"none"_s;
    if (impact[u"rows"].isNull())
        return u"unknown"_s;
    return (impact[u"exact"].toBool() ? u"%1"_s : u"about %1"_s).arg(impact[u"rows"].toInteger());
}

Result<> RuleBench::start(int storageUnits, const QString &approval)
{
    QFETCH(const QString, target);
    m_storageUnits = storageUnits;
    ASSIGN_OR_RETURN(m_database, Lab::ScratchDatabase::create(Lab::target(target), storageUnits));
    m_client =
        std::make_unique<McpClient>(u"runtimeDatabases:\n"_s + m_database->configurationEntry(approval));
    if (!m_client->start())
        return Error{ErrorCode::InvalidState, QString::fromUtf8(m_client->log())};
    return {};
}

Result<> RuleBench::importRules(const QString &yaml)
{
    const Lab::Target server = Lab::storageOf(m_database->target());
    QString text = u"databaseName: %1\ndataSources:\n"_s.arg(name());
    for (int unit = 0; unit < m_storageUnits; ++unit) {
        text +=
            u"  ds%1: {url: 'jdbc:%2://127.0.0.1:%3/%4?%5', username: '%6', password: '%7', minPoolSize: 0}\n"_s
                .arg(QString::number(unit), isMySql() ? u"mysql"_s : u"postgresql"_s,
                     QString::number(server.port), m_database->storageName(unit),
                     isMySql() ? u"useSSL=false"_s : u"sslmode=disable"_s, server.user, server.password);
    }
    QTemporaryFile file;
    if (!file.open() || file.write(QString(text + u"rules:\n"_s + yaml).toUtf8()) < 0 || !file.flush())
        return Error{ErrorCode::InvalidState, file.errorString()};
    return Lab::Connection(m_database->target())
        .run({u"DROP DATABASE "_s + name(),
              u"IMPORT DATABASE CONFIGURATION FROM FILE '%1'"_s.arg(file.fileName())});
}

ToolReply RuleBench::plan(const QString &tool, const QString &arguments)
{
    return driver().plan(u"plan_"_s + tool, argumentsOf(arguments));
}

PlanRun RuleBench::prepare(const QString &tool, const QString &arguments)
{
    return driver().prepare(u"plan_"_s + tool, argumentsOf(arguments));
}

PlanRun RuleBench::run(const QString &tool, const QString &arguments)
{
    return driver().run(u"plan_"_s + tool, argumentsOf(arguments));
}

QStringList RuleBench::read(const QString &path, const QString &field)
{
    const QJsonObject payload = m_client->read(u"shardingsphere://features/"_s
                                               + QString(path).replace(u'~', u"databases/"_s + name()));
    if (!payload.contains(u"items"))
        return {QString::fromUtf8(QJsonDocument(payload).toJson(QJsonDocument::Compact))};
    QStringList values = eachOf(payload[u"items"], field);
    values.sort();
    return values;
}

QStringList RuleBench::complete(const QString &prompt, const QString &argument)
{
    QStringList values = m_client->complete(u"plan_"_s + prompt, argument, {}, {{u"database"_s, name()}});
    values.sort();
    return values;
}

} // namespace Countersign
