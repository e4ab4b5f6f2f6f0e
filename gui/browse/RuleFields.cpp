#include "gui/browse/RuleFields.h"

#include "server/base/Literals.h"

#include <QCoreApplication>

#include <array>

namespace Countersign {

namespace {

// For Qt Linguist. Any other column keeps the Proxy's word.
[[maybe_unused]] constexpr std::array knownTitles{
    QT_TRANSLATE_NOOP("RuleFields", "Actual data nodes"),
    QT_TRANSLATE_NOOP("RuleFields", "Actual data sources"),
    QT_TRANSLATE_NOOP("RuleFields", "Algorithm properties"),
    QT_TRANSLATE_NOOP("RuleFields", "Algorithm type"),
    QT_TRANSLATE_NOOP("RuleFields", "Allow hint disable"),
    QT_TRANSLATE_NOOP("RuleFields", "Assisted query column"),
    QT_TRANSLATE_NOOP("RuleFields", "Assisted query properties"),
    QT_TRANSLATE_NOOP("RuleFields", "Assisted query type"),
    QT_TRANSLATE_NOOP("RuleFields", "Auditor types"),
    QT_TRANSLATE_NOOP("RuleFields", "Broadcast table"),
    QT_TRANSLATE_NOOP("RuleFields", "Cipher column"),
    QT_TRANSLATE_NOOP("RuleFields", "Column"),
    QT_TRANSLATE_NOOP("RuleFields", "Database sharding algorithm properties"),
    QT_TRANSLATE_NOOP("RuleFields", "Database sharding algorithm type"),
    QT_TRANSLATE_NOOP("RuleFields", "Database sharding column"),
    QT_TRANSLATE_NOOP("RuleFields", "Database strategy type"),
    QT_TRANSLATE_NOOP("RuleFields", "Encryptor properties"),
    QT_TRANSLATE_NOOP("RuleFields", "Encryptor type"),
    QT_TRANSLATE_NOOP("RuleFields", "Generator name"),
    QT_TRANSLATE_NOOP("RuleFields", "Generator properties"),
    QT_TRANSLATE_NOOP("RuleFields", "Generator type"),
    QT_TRANSLATE_NOOP("RuleFields", "Is default"),
    QT_TRANSLATE_NOOP("RuleFields", "Key generate column"),
    QT_TRANSLATE_NOOP("RuleFields", "Key generator properties"),
    QT_TRANSLATE_NOOP("RuleFields", "Key generator type"),
    QT_TRANSLATE_NOOP("RuleFields", "Like query column"),
    QT_TRANSLATE_NOOP("RuleFields", "Like query properties"),
    QT_TRANSLATE_NOOP("RuleFields", "Like query type"),
    QT_TRANSLATE_NOOP("RuleFields", "Load balancer properties"),
    QT_TRANSLATE_NOOP("RuleFields", "Load balancer type"),
    QT_TRANSLATE_NOOP("RuleFields", "Logic column"),
    QT_TRANSLATE_NOOP("RuleFields", "Name"),
    QT_TRANSLATE_NOOP("RuleFields", "Nodes"),
    QT_TRANSLATE_NOOP("RuleFields", "Properties"),
    QT_TRANSLATE_NOOP("RuleFields", "Read storage unit names"),
    QT_TRANSLATE_NOOP("RuleFields", "Rule name"),
    QT_TRANSLATE_NOOP("RuleFields", "Sequence"),
    QT_TRANSLATE_NOOP("RuleFields", "Shadow algorithm name"),
    QT_TRANSLATE_NOOP("RuleFields", "Shadow name"),
    QT_TRANSLATE_NOOP("RuleFields", "Shadow table"),
    QT_TRANSLATE_NOOP("RuleFields", "Sharding algorithm name"),
    QT_TRANSLATE_NOOP("RuleFields", "Sharding algorithm properties"),
    QT_TRANSLATE_NOOP("RuleFields", "Sharding algorithm type"),
    QT_TRANSLATE_NOOP("RuleFields", "Sharding column"),
    QT_TRANSLATE_NOOP("RuleFields", "Sharding table reference"),
    QT_TRANSLATE_NOOP("RuleFields", "Source name"),
    QT_TRANSLATE_NOOP("RuleFields", "Status"),
    QT_TRANSLATE_NOOP("RuleFields", "Storage unit"),
    QT_TRANSLATE_NOOP("RuleFields", "Table"),
    QT_TRANSLATE_NOOP("RuleFields", "Table sharding algorithm properties"),
    QT_TRANSLATE_NOOP("RuleFields", "Table sharding algorithm type"),
    QT_TRANSLATE_NOOP("RuleFields", "Table sharding column"),
    QT_TRANSLATE_NOOP("RuleFields", "Table strategy type"),
    QT_TRANSLATE_NOOP("RuleFields", "Transactional read query strategy"),
    QT_TRANSLATE_NOOP("RuleFields", "Type"),
    QT_TRANSLATE_NOOP("RuleFields", "Write storage unit name"),
};

} // namespace

// JSON keeps no order, so what names a rule goes first, and an algorithm's type before its properties.
QStringList orderedRuleFields(QStringList fields)
{
    static const QStringList leading{u"name"_s,
                                     u"rule_name"_s,
                                     u"shadow_algorithm_name"_s,
                                     u"table"_s,
                                     u"column"_s,
                                     u"logic_column"_s,
                                     u"shadow_table"_s,
                                     u"write_storage_unit_name"_s,
                                     u"read_storage_unit_names"_s,
                                     u"cipher_column"_s,
                                     u"encryptor_type"_s,
                                     u"encryptor_props"_s};
    const auto rank = [](QString field) {
        const qsizetype place = leading.indexOf(field);
        return std::pair(place < 0 ? leading.size() : place,
                         field.replace(u"props"_s, u"~"_s).replace(u"column"_s, u"_"_s));
    };
    std::sort(fields.begin(), fields.end(),
              [&rank](const QString &a, const QString &b) { return rank(a) < rank(b); });
    return fields;
}

QString ruleFieldTitle(QString field)
{
    field.replace(u"props"_s, u"properties"_s).replace(u'_', u' ');
    const QString title = field.left(1).toUpper() + field.mid(1);
    return QCoreApplication::translate("RuleFields", title.toUtf8().constData());
}

} // namespace Countersign
