#include "server/workflow/Features.h"

#include "server/database/Database.h"
#include "server/workflow/Feature.h"
#include "server/workflow/LiveProxy.h"
#include "server/workflow/WorkflowTools.h"
#include "server/workflow/Workflows.h"

#include <QCoreApplication>
#include <QDir>
#include <QLibrary>
#include <QPluginLoader>

namespace Countersign {
namespace {

Error unfit(const QString &reason)
{
    return {ErrorCode::InvalidConfiguration, reason};
}

QString refusalOf(const QString &file, const Error &error)
{
    return u"The plugin %1 was not loaded. %2"_tr.arg(QDir::toNativeSeparators(file), error.text());
}

// readwrite-splitting is also taken as readwrite_splitting.
bool isNamed(const Feature &feature, QString name)
{
    return feature.name().replace(u'_', u'-').compare(name.replace(u'_', u'-'), Qt::CaseInsensitive) == 0;
}

void addHandlers(Registry &registry, const Handlers &handlers, Databases &databases, Workflows &workflows)
{
    const auto inContext = [&databases, &workflows](const auto &handler) {
        return [handler, &databases, &workflows](const auto &request, const ServiceContext &service) {
            return handler(request, WorkflowContext(service, databases, workflows));
        };
    };
    for (const auto &planner : handlers.planners) {
        const QString tool = planner->info().tool;
        registry.addTool(tool, planningHandler(tool, registry, workflows));
    }
    for (const Handlers::Tool &tool : handlers.tools)
        registry.addTool(tool.name, inContext(tool.handler));
    for (const Handlers::Resource &resource : handlers.resources)
        registry.addResource(resource.uriTemplate, inContext(resource.handler));
    for (const Handlers::Completer &completer : handlers.completers)
        registry.addCompleter(completer.reference, completer.argument, inContext(completer.handler));
}

Result<void> checkNames(const Feature &feature, const Descriptors &own, const Handlers &handlers,
                        Descriptors published, const Workflows &workflows)
{
    const QString prefix = u"database_gateway_"_s;
    for (const ToolDescriptor &tool : own.tools) {
        // Otherwise it would clash under --short-tool-names.
        if (published.tool(QString(prefix + tool.name)))
            return unfit(u"The name of its tool %1 is taken."_tr.arg(tool.name));
    }
    published.append(own);
    if (const QStringList duplicates = published.duplicates(); !duplicates.isEmpty())
        return unfit(u"These names are taken: %1."_tr.arg(duplicates.join(u", ")));
    const QString home = u"shardingsphere://features/%1/"_s.arg(feature.name());
    for (const ResourceDescriptor &resource : own.resources) {
        if (!resource.uri.startsWith(home))
            return unfit(u"Its resource %1 is not under %2."_tr.arg(resource.uri, home));
    }
    const QList<PlannerInfo> planners = workflows.planners();
    for (const auto &planner : handlers.planners) {
        if (const QString kind = planner->info().kind;
            std::ranges::count(planners, kind, &PlannerInfo::kind) > 0)
            return unfit(u"The workflow kind %1 is taken."_tr.arg(kind));
    }
    for (const Handlers::Completer &completer : handlers.completers) {
        if (completer.reference.isEmpty())
            return unfit(u"Its completer for %1 names no prompt or resource."_tr.arg(completer.argument));
    }
    return {};
}

Result<void> publishFeature(const Feature &feature, Registry &registry, Databases &databases,
                            Workflows &workflows)
{
    ASSIGN_OR_RETURN(const Descriptors descriptors, feature.descriptors());
    const Handlers handlers = feature.handlers();
    RETURN_IF_ERROR(checkNames(feature, descriptors, handlers, registry.descriptors(), workflows));

    // A registry cannot take anything back, so the feature is first tried in one of its own.
    Registry trial;
    trial.addDescriptors(descriptors);
    addHandlers(trial, handlers, databases, workflows);
    RETURN_IF_ERROR(trial.seal());

    registry.addDescriptors(descriptors);
    addHandlers(registry, handlers, databases, workflows);
    for (const auto &planner : handlers.planners)
        workflows.addPlanner(planner);
    return {};
}

} // namespace

Features::Features()
{
    const QList<QStaticPlugin> linked = QPluginLoader::staticPlugins();
    for (const QStaticPlugin &plugin : linked) {
        if (plugin.metaData().value(u"IID") == QLatin1StringView(COUNTERSIGN_FEATURE_IID))
            m_entries.append({qobject_cast<Feature *>(plugin.instance())});
    }
}

QStringList Features::pluginFolders()
{
    const QString programs = QCoreApplication::applicationDirPath();
    return QStringList{programs + u"/plugins"_s, programs + u"/../lib/countersign/plugins"_s}
           + qEnvironmentVariable("COUNTERSIGN_PLUGIN_PATH").split(QDir::listSeparator(), Qt::SkipEmptyParts);
}

void Features::load(const QStringList &folders)
{
    for (const QString &folder : folders) {
        const QFileInfoList files = QDir(folder).entryInfoList(QDir::Files, QDir::Name);
        for (const QFileInfo &file : files) {
            const QString path = file.canonicalFilePath();
            if (!QLibrary::isLibrary(file.fileName())
                || std::ranges::count(m_entries, path, &Entry::file) > 0)
                continue;
            if (const Result<Entry> entry = loadFile(path))
                m_entries.append(*entry);
            else
                m_refusals.append(refusalOf(path, entry.error()));
        }
    }
}

Result<Features::Entry> Features::loadFile(const QString &path) const
{
    // The interface is checked from the file's metadata, before any of its code runs.
    QPluginLoader loader(path);
    const QString iid = loader.metaData().value(u"IID").toString();
    if (iid.isEmpty())
        return unfit(u"It is not a Qt plugin: %1"_tr.arg(loader.errorString()));
    if (const QLatin1StringView ours(COUNTERSIGN_FEATURE_IID); iid != ours)
        return unfit(u"It was built for %1, and this program needs %2. Build it again."_tr.arg(iid, ours));
    // A missing symbol then refuses the plugin, where it would otherwise end the program later.
    loader.setLoadHints(QLibrary::ResolveAllSymbolsHint | QLibrary::PreventUnloadHint);
    const auto *feature = qobject_cast<Feature *>(loader.instance());
    if (!feature)
        return unfit(loader.isLoaded() ? u"Its class does not list Feature in Q_INTERFACES."_tr
                                       : loader.errorString());
    for (const Entry &entry : m_entries) {
        if (isNamed(*entry.feature, feature->name()))
            return unfit(u"There is a feature named %1 already."_tr.arg(feature->name()));
    }
    return Entry{feature, path};
}

Result<void> Features::publish(Registry &registry, Databases &databases, Workflows &workflows,
                               const std::optional<QStringList> &only)
{
    const QStringList wanted = only.value_or(names());
    for (const QString &name : wanted) {
        if (std::ranges::none_of(m_entries,
                                 [&](const Entry &entry) { return isNamed(*entry.feature, name); })) {
            return Error{ErrorCode::InvalidConfiguration,
                         (QStringList{u"There is no feature named %1."_tr.arg(name)} + m_refusals).join(u' '),
                         u"Choose among %1, or none."_tr.arg(names().join(u", "))};
        }
    }
    for (auto entry = m_entries.begin(); entry != m_entries.end();) {
        const bool isWanted =
            std::ranges::any_of(wanted, [&](const QString &name) { return isNamed(*entry->feature, name); });
        const Result<void> published =
            isWanted ? publishFeature(*entry->feature, registry, databases, workflows) : Result<void>();
        if (published) {
            ++entry;
            continue;
        }
        if (entry->file.isEmpty())
            return published;
        m_refusals.append(refusalOf(entry->file, published.error()));
        entry = m_entries.erase(entry); // clazy:exclude=strict-iterators
    }
    return {};
}

QStringList Features::names() const
{
    QStringList result;
    for (const Entry &entry : m_entries)
        result.append(entry.feature->name());
    return result;
}

Result<QList<ColumnMark>> Features::markedColumns(Database &database, ColumnRole role,
                                                  const CancelToken &cancel) const
{
    QList<ColumnMark> marks;
    ASSIGN_OR_RETURN(const ServerInfo server, database.serverInfo(cancel));
    if (!server.isProxy)
        return marks;
    ASSIGN_OR_RETURN(const auto proxy, LiveProxy::open(database, cancel));
    for (const Entry &entry : m_entries) {
        ASSIGN_OR_RETURN(const QList<ColumnMark> more, entry.feature->markedColumns(role, *proxy));
        marks += more;
    }
    return marks;
}

} // namespace Countersign
