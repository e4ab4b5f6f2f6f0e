#include "features/distsql/Resources.h"

#include "features/distsql/Rendering.h"
#include "server/surface/Payloads.h"

#include <QJsonDocument>
#include <QRegularExpression>

namespace Countersign::DistSql {
namespace {

QString featureUri(const QString &feature, const QString &path)
{
    return u"shardingsphere://features/%1/%2"_s.arg(feature, path);
}

Result<ProxyRows> showRows(const ShowResource &resource, const ResourceRequest &request, ProxyReader &proxy)
{
    if (proxy.info().version < resource.since) {
        return Error{ErrorCode::UnsupportedCapability,
                     u"This resource needs ShardingSphere-Proxy %1 or later, and this one is %2."_tr.arg(
                         resource.since.toString(), proxy.info().version.toString()),
                     u"Upgrade the Proxy."_tr};
    }
    if (resource.read)
        return resource.read(request, proxy);

    // In one pass, so that a name which looks like a variable stays a name.
    static const QRegularExpression braces(u"[{}]"_s);
    QStringList pieces = resource.statement.split(braces);
    for (qsizetype i = 1; i < pieces.size(); i += 2) {
        ASSIGN_OR_RETURN(pieces[i], quotedName(request.variable(pieces.at(i))));
    }
    return proxy.rows(pieces.join(QString()));
}

// "encryptor_props" goes with "encryptor_type", and "props" with "type".
QString maskedProperties(const ProxyRow &row, const QString &column, const AlgorithmTable &algorithms)
{
    const Algorithm algorithm = algorithms.parse(row.value(column.chopped(5) + u"type"_s), row.value(column));
    if (algorithm.secrets.isEmpty())
        return row.value(column);
    return QString::fromUtf8(
        QJsonDocument(propertiesToJson(algorithm.shownProperties())).toJson(QJsonDocument::Compact));
}

QJsonObject itemOf(ProxyRow row, const AlgorithmTable &algorithms)
{
    const QStringList columns = row.keys();
    for (const QString &column : columns) {
        if (column.endsWith(u"props"))
            row.insert(column, maskedProperties(row, column, algorithms));
    }
    return propertiesToJson(row);
}

QJsonObject navigableList(const QJsonArray &items, const ResourceRequest &request)
{
    QJsonObject payload = listPayload(items);
    payload.insert(u"self_uri", request.uri);
    if (const QString database = request.variable(u"database"_s); !database.isEmpty()) {
        const Hint parent{resourceUri({u"databases"_s, database}), u"logical-database"_s,
                          Hint::Purpose::InspectParent, u"The database that these rules belong to."_s};
        payload.insert(u"parent_resource", parent.toJson(u"parent_resource"_s));
    }
    return payload;
}

QJsonObject algorithmItem(const ProxyRow &row, const AlgorithmTable &algorithms)
{
    const QString type = row.value(u"type"_s);
    QJsonArray templates;
    QJsonArray required;
    QJsonArray optional;
    QJsonArray secret;
    const QList<PropertyRequirement> requirements = algorithms.requirements(type, u"primary"_s);
    for (const PropertyRequirement &property : requirements) {
        templates.append(property.toJson());
        (property.required ? required : optional).append(property.key);
        if (property.secret)
            secret.append(property.key);
    }
    const AlgorithmSpec *spec = algorithms.find(type);
    QJsonObject item = propertiesToJson(row);
    item.insert(u"property_guidance", spec ? spec->guidance : u"See this plugin's own documentation."_tr);
    item.insert(u"property_templates", templates);
    item.insert(u"required_properties", required);
    item.insert(u"optional_properties", optional);
    item.insert(u"secret_properties", secret);
    return item;
}

} // namespace

void addShowResources(Handlers &handlers, const QString &feature, const QList<ShowResource> &resources,
                      const AlgorithmTable *algorithms)
{
    const AlgorithmTable table = algorithms ? *algorithms : AlgorithmTable();
    for (const ShowResource &resource : resources) {
        const auto read = [resource, table](const ResourceRequest &request,
                                            const DatabaseContext &context) -> Result<QJsonObject> {
            ASSIGN_OR_RETURN(const auto proxy, context.proxy(request.variable(u"database"_s)));
            ASSIGN_OR_RETURN(const ProxyRows rows, showRows(resource, request, *proxy));
            QJsonArray items;
            for (const ProxyRow &row : rows) {
                if (!std::ranges::all_of(row, &QString::isEmpty))
                    items.append(itemOf(row, table));
            }
            return navigableList(items, request);
        };
        handlers.resources.append({featureUri(feature, resource.uri), read});
    }
}

void addAlgorithmResource(Handlers &handlers, const QString &feature, const QString &uri,
                          const AlgorithmTable &algorithms, const AlgorithmDecorator &decorate)
{
    const auto read = [algorithms, decorate](const ResourceRequest &request,
                                             const DatabaseContext &context) -> Result<QJsonObject> {
        ASSIGN_OR_RETURN(const auto proxy, context.proxy());
        ASSIGN_OR_RETURN(const ProxyRows rows, proxy->rows(algorithms.pluginsStatement));
        QJsonArray items;
        for (const ProxyRow &row : rows) {
            QJsonObject item = algorithmItem(row, algorithms);
            if (decorate)
                decorate(row.value(u"type"_s).toUpper(), item);
            items.append(item);
        }
        return navigableList(items, request);
    };
    handlers.resources.append({featureUri(feature, uri), read});
}

void addAlgorithmCompleter(Handlers &handlers, const QString &reference, const QString &argument,
                           const AlgorithmTable &algorithms)
{
    addShowCompleter(handlers, reference, argument, algorithms.pluginsStatement, u"type"_s);
}

void addShowCompleter(Handlers &handlers, const QString &reference, const QString &argument,
                      const QString &statement, const QString &column)
{
    const auto complete = [statement, column](const CompletionRequest &request,
                                              const DatabaseContext &context) -> Result<Candidates> {
        const auto proxy = context.proxy(request.context.value(u"database"_s));
        // With no Proxy to ask there is nothing to offer, which is no error while typing.
        if (!proxy)
            return Candidates::of({}, u"proxy"_s);
        ASSIGN_OR_RETURN(const ProxyRows rows, (*proxy)->rows(statement));
        QStringList values;
        for (const ProxyRow &row : rows)
            values.append(row.value(column));
        values.removeAll(QString());
        values.removeDuplicates();
        return Candidates::of(values, u"proxy"_s);
    };
    handlers.completers.append({reference, argument, complete});
}

} // namespace Countersign::DistSql
