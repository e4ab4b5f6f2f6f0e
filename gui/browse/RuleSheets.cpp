#include "gui/browse/RuleSheets.h"

#include "gui/browse/RuleFields.h"
#include "gui/common/Console.h"
#include "gui/common/Language.h"
#include "server/core/metadata/ConnectionCheck.h"
#include "server/surface/Registry.h"

#include <QJsonDocument>
#include <QUrl>

namespace Countersign {

namespace {

bool listsRulesOf(const QString &uri, const ObjectPath &path)
{
    const bool ofTable = path.type > ObjectType::Schema;
    return uri.startsWith(u"shardingsphere://features/") && uri.contains(u"{database}")
           && uri.contains(u"{table}") == ofTable && uri.count(u'{') == (ofTable ? 2 : 1)
           && !uri.endsWith(u"/rule-count");
}

Cell ruleCell(const QString &value)
{
    const QJsonDocument json =
        value.startsWith(u'{') ? QJsonDocument::fromJson(value.toUtf8()) : QJsonDocument();
    if (!json.isObject())
        return {value};
    const QJsonObject properties = json.object();
    QStringList pairs;
    for (auto property = properties.begin(); property != properties.end(); ++property)
        pairs.append(property.key() + u" = "_s + property.value().toVariant().toString());
    return {pairs.join(u", "_s)};
}

Sheet ruleSheet(const ResourceDescriptor &resource, const RuleRows &rows)
{
    Sheet sheet{.id = resource.name, .title = Language::descriptorText(resource.title)};
    const QStringList fields = orderedRuleFields(rows.value(0).keys());
    for (const QString &field : fields)
        sheet.headers.append(ruleFieldTitle(field));
    for (const RuleRow &row : rows) {
        QList<Cell> cells;
        for (const QString &field : fields)
            cells.append(ruleCell(row.value(field)));
        // A name with nothing beside it is how a Proxy lists a strategy that is not set.
        if (cells.size() == 1 || !std::all_of(cells.cbegin() + 1, cells.cend(), std::mem_fn(&Cell::isBlank)))
            sheet.rows.append({cells, {}});
    }
    sheet.dropBlankColumns();
    return sheet;
}

// One wide row reads better downwards.
Sheet turnedIfWide(const Sheet &sheet)
{
    constexpr qsizetype mostColumns = 4;
    if (sheet.rows.size() > 1 || sheet.headers.size() <= mostColumns)
        return sheet;
    Sheet turned{sheet.id, sheet.title, {}, {RuleSheets::tr("Setting"), RuleSheets::tr("Value")}, {}};
    for (qsizetype column = 0; column < sheet.headers.size(); ++column)
        turned.rows.append({{Cell{sheet.headers.at(column)}, sheet.rows.constFirst().cells.at(column)}, {}});
    return turned;
}

} // namespace

Result<RuleRows> readRuleRows(const Registry &registry, const QString &uriTemplate, const ObjectPath &path,
                              const CancelToken &cancel)
{
    if (!registry.descriptors().resource(uriTemplate))
        return RuleRows();
    QString uri = uriTemplate;
    uri.replace(u"{database}"_s, QString::fromLatin1(QUrl::toPercentEncoding(path.database)));
    uri.replace(u"{table}"_s, QString::fromLatin1(QUrl::toPercentEncoding(path.table + path.view)));
    const Result<QJsonObject> payload =
        registry.readResource(uri, ServiceContext(Console::session(), cancel));
    if (!payload && payload.error().code == ErrorCode::UnsupportedCapability)
        return RuleRows();
    RETURN_IF_ERROR(payload);

    RuleRows rows;
    const QJsonArray items = payload->value(u"items").toArray();
    for (const auto &item : items) {
        const QJsonObject fields = item.toObject();
        RuleRow row;
        for (auto field = fields.begin(); field != fields.end(); ++field)
            row.insert(field.key(), field.value().toVariant().toString());
        if (!row.isEmpty())
            rows.append(row);
    }
    return rows;
}

Result<RuleSheets> RuleSheets::read(const Registry &registry, const ObjectPath &path,
                                    const CancelToken &cancel)
{
    RuleSheets rules;
    for (const ResourceDescriptor &resource : registry.descriptors().resources) {
        if (!listsRulesOf(resource.uri, path))
            continue;
        const Result<RuleRows> rows = readRuleRows(registry, resource.uri, path, cancel);
        if (!rows) {
            // When the Proxy itself is out of reach, the other lists would each wait in vain.
            if (cancel.isCancelled() || connectionFailureCodes().contains(rows.error().code))
                return rows.error();
            rules.failures.insert(Language::descriptorText(resource.title), rows.error());
        } else if (const Sheet sheet = ruleSheet(resource, *rows); !sheet.rows.isEmpty()) {
            rules.sheets.append(turnedIfWide(sheet));
        }
    }
    return rules;
}

} // namespace Countersign
