#include "server/core/metadata/MetadataCompleters.h"

#include "server/core/metadata/MetadataLookup.h"
#include "server/database/catalog/Catalog.h"
#include "server/surface/Registry.h"

namespace Countersign {

namespace {

// Walks from the database down to the list that an argument is chosen from.
class NameCompletion
{
public:
    NameCompletion(const Databases &databases, const CompletionRequest &request, const CancelToken &cancel)
        : m_databases(databases)
        , m_request(request)
        , m_cancel(cancel)
    {
    }

    Result<Candidates> complete(ObjectType type, bool schemaCanBeChosen)
    {
        if (type == ObjectType::Database)
            return Candidates::of(m_databases.names(), m_candidates.source);

        descend(ObjectType::Database, m_databases.names());
        const std::shared_ptr<Database> database = m_databases.find(m_path.database);
        if (type != ObjectType::Schema) {
            ASSIGN_OR_RETURN(const QStringList schemas, possibleSchemas(database.get(), schemaCanBeChosen));
            descend(ObjectType::Schema, schemas);
        }
        if (type == ObjectType::Column || type == ObjectType::Index)
            descend(m_request.reference.contains(u"{view}") ? ObjectType::View : ObjectType::Table, {});
        if (!database || !m_candidates.missingContext.isEmpty())
            return m_candidates;

        ASSIGN_OR_RETURN(const QStringList names, listMetadataNames(*database, m_path.child(type), m_cancel));
        m_candidates.items = Candidates::of(names, m_candidates.source).items;
        return m_candidates;
    }

private:
    // Takes the name from the context; failing that, the only choice.
    void descend(ObjectType type, const QStringList &choices)
    {
        const QString argument = objectTypeName(type);
        QString name = m_request.context.value(argument);
        if (name.isEmpty() && choices.size() == 1) {
            name = choices.first();
            m_candidates.inferredContext.insert(argument, name);
        } else if (name.isEmpty()) {
            m_candidates.missingContext.append(argument);
        }
        m_path = m_path.child(type, name);
    }

    // A prompt or template with no schema argument can only mean the default schema.
    Result<QStringList> possibleSchemas(Database *database, bool schemaCanBeChosen) const
    {
        if (!database || m_request.context.contains(u"schema"_s))
            return QStringList();
        if (schemaCanBeChosen)
            return database->catalog().schemas(m_cancel);
        ASSIGN_OR_RETURN(const QString schema, database->catalog().defaultSchema(m_cancel));
        return QStringList{schema};
    }

    const Databases &m_databases;
    const CompletionRequest &m_request;
    const CancelToken &m_cancel;
    ObjectPath m_path;
    Candidates m_candidates{.source = u"metadata"_s};
};

bool takesSchema(const Descriptors &descriptors, const QString &reference)
{
    const PromptDescriptor *prompt = descriptors.prompt(reference);
    if (!prompt)
        return reference.contains(u"{schema}");
    return std::any_of(prompt->arguments.cbegin(), prompt->arguments.cend(),
                       [](const PromptArgument &argument) { return argument.name == u"schema"; });
}

} // namespace

void addMetadataCompleters(Registry &registry, const Databases &databases)
{
    const QList<ObjectType> types = allObjectTypes();
    for (const ObjectType type : types) {
        registry.addCompleter(
            objectTypeName(type),
            [&registry, &databases, type](const CompletionRequest &request, const ServiceContext &context) {
                const bool schemaCanBeChosen = takesSchema(registry.descriptors(), request.reference);
                Result<Candidates> candidates =
                    NameCompletion(databases, request, context.cancel()).complete(type, schemaCanBeChosen);
                if (candidates && !schemaCanBeChosen)
                    candidates->missingContext.removeAll(u"schema"_s);
                return candidates;
            });
    }
}

} // namespace Countersign
