#include "features/sharding/Strategies.h"

#include "features/distsql/Inputs.h"
#include "features/distsql/Rendering.h"
#include "features/sharding/ShardingAlgorithms.h"

namespace Countersign::Sharding {

using namespace DistSql;

namespace {

QString chooseStrategyType(const StrategyChoice &choice, const PlanRequest &request, Draft &draft)
{
    const QStringList types{u"standard"_s, u"complex"_s, u"hint"_s, u"none"_s};
    const QString argument = choice.prefix + u"strategy_type"_s;
    const QString given = request.text(argument).toLower();
    if (types.contains(given))
        return given;
    if (!given.isEmpty()) {
        draft.ask({argument, u"Which kind of strategy %1?"_tr.arg(choice.purpose), types},
                  IssueCode::InputInvalid);
        return {};
    }
    if (request.has(choice.prefix + u"sharding_columns"_s))
        return u"complex"_s;
    const bool keeps =
        choice.current.splits() && !choice.automatic && !request.has(choice.prefix + u"column"_s);
    return keeps ? choice.current.type : types.first();
}

QStringList chooseColumns(const QString &type, const StrategyChoice &choice, const PlanRequest &request,
                          Draft &draft)
{
    const QString one = choice.prefix + u"column"_s;
    const QString several = choice.prefix + u"sharding_columns"_s;
    const QString current = type == choice.current.type ? choice.current.columns.join(u',') : QString();
    const QString reason = u"a %1 strategy"_tr.arg(type);
    if (type == u"standard") {
        refuseUnused({several}, reason, request, draft);
        return splitNames(nameOr(current, {one, u"Which column %1?"_tr.arg(choice.purpose)}, request, draft))
            .mid(0, 1);
    }
    if (type != u"complex") {
        refuseUnused({one, several}, reason, request, draft);
        return {};
    }
    refuseUnused({one}, reason, request, draft);
    const Question question{several, u"Which two or more columns, comma-separated?"_tr};
    const QStringList columns = namesOr(current, question, request, draft);
    if (columns.size() < 2)
        draft.ask(question, IssueCode::InputInvalid);
    return columns;
}

Result<Algorithm> chooseShardingAlgorithm(const QString &use, const StrategyChoice &choice,
                                          const PlanRequest &request, ProxyReader &proxy, Draft &draft)
{
    const AlgorithmChoice source{.role = choice.prefix.isEmpty() ? u"primary"_s : choice.prefix.chopped(1),
                                 .typeArgument = choice.prefix + u"algorithm_type"_s,
                                 .propertiesArgument = choice.prefix + u"algorithm_properties"_s,
                                 .current = choice.current.algorithm};
    const QStringList suitable = algorithmsFor(use);
    const QString type = request.has(source.typeArgument) ? request.text(source.typeArgument).toUpper()
                                                          : choice.current.algorithm.type;
    if (type.isEmpty()) {
        draft.ask({source.typeArgument, u"Which algorithm %1?"_tr.arg(choice.purpose), suitable});
        return Algorithm();
    }
    if (shardingAlgorithms().find(type) && !suitable.contains(type)) {
        const QString place =
            choice.automatic ? u"a rule with storage_units"_tr : u"a %1 strategy"_tr.arg(use);
        draft.ask({source.typeArgument,
                   u"%1 does not suit %2. %3"_tr.arg(type, place, shardingAlgorithms().find(type)->guidance),
                   suitable},
                  IssueCode::UnsuitableAlgorithm);
        return Algorithm();
    }
    return chooseAlgorithm(shardingAlgorithms(), source, request, proxy, draft);
}

void warnOfIgnoredColumns(const QStringList &columns, const ProxyInfo &proxy, Draft &draft)
{
    static const QStringList ignored{u"uid"_s,   u"user"_s,   u"level"_s,
                                     u"rowid"_s, u"rownum"_s, u"row_number"_s};
    for (const QString &column : columns) {
        if (proxy.version <= QVersionNumber(5, 5, 2) && ignored.contains(column, Qt::CaseInsensitive)) {
            draft.warn(
                IssueCode::ProxyLimitation,
                u"Proxy %1 ignores a condition on a column named %2, and sends the query to every shard."_tr
                    .arg(proxy.version.toString(), column),
                u"Shard by a column of another name, or upgrade the Proxy."_tr);
        }
    }
}

// The Proxy accepts an expression over some other column, and then fails every query.
void checkExpression(const Strategy &strategy, const QString &prefix, Draft &draft)
{
    const QString argument = prefix + u"algorithm_properties.algorithm-expression"_s;
    const QString expression = strategy.algorithm.properties.value(u"algorithm-expression"_s);
    if (expression.isEmpty() || (strategy.columns.isEmpty() && strategy.type != u"hint"))
        return;
    if (strategy.type == u"standard" && !expression.section(u'{', 1).contains(strategy.columns.first())) {
        draft.ask(
            {argument, u"The expression must use the sharding column %1."_tr.arg(strategy.columns.first())},
            IssueCode::PropertyInvalid);
        return;
    }
    ShardingKey key{{u"value"_s, {u"1"_s, true}}};
    for (const QString &column : strategy.columns)
        key.insert(column.toLower(), {u"1"_s, true});
    if (const Result<QString> shard = evaluateInline(expression, key); !shard)
        warnOfCode(argument, shard.error(), draft);
}

} // namespace

QStringList strategyArguments(const QString &prefix)
{
    return {prefix + u"strategy_type"_s, prefix + u"column"_s, prefix + u"sharding_columns"_s,
            prefix + u"algorithm_type"_s, prefix + u"algorithm_properties"_s};
}

Result<Strategy> chooseStrategy(const StrategyChoice &choice, const PlanRequest &request, ProxyReader &proxy,
                                Draft &draft)
{
    Strategy strategy{chooseStrategyType(choice, request, draft)};
    if (choice.automatic && strategy.type != u"standard") {
        refuseUnused({u"strategy_type"_s, u"sharding_columns"_s},
                     u"storage_units, which shards by one column"_tr, request, draft);
        return Strategy();
    }
    if (!strategy.splits()) {
        if (!strategy.type.isEmpty())
            refuseUnused(strategyArguments(choice.prefix).mid(1), u"the strategy none"_tr, request, draft);
        return strategy;
    }
    strategy.columns = chooseColumns(strategy.type, choice, request, draft);
    warnOfIgnoredColumns(strategy.columns, proxy.info(), draft);
    const QString use = choice.automatic ? automaticUse : strategy.type;
    ASSIGN_OR_RETURN(strategy.algorithm, chooseShardingAlgorithm(use, choice, request, proxy, draft));
    checkExpression(strategy, choice.prefix, draft);
    return strategy;
}

Statement strategyClause(const Strategy &strategy, Draft &draft)
{
    Statement clause(u"TYPE="_s + literal(strategy.type, u"strategy_type"_s, draft));
    if (!strategy.splits())
        return clause;
    if (!strategy.columns.isEmpty()) {
        clause.append(strategy.columns.size() == 1 ? u", SHARDING_COLUMN="_s : u", SHARDING_COLUMNS="_s);
        clause.append(names(strategy.columns, u"column"_s, draft));
    }
    return clause.append(u", SHARDING_ALGORITHM("_s)
        .append(algorithm(strategy.algorithm, draft))
        .append(u")"_s);
}

void warnOfCode(const QString &argument, const Error &reason, Draft &draft)
{
    draft.warn(
        IssueCode::DataRisk,
        u"%1 could not be checked: %2. The Proxy runs it as Groovy code."_tr.arg(argument, reason.message),
        u"Read it as you would a program, before you approve."_tr);
}

} // namespace Countersign::Sharding
