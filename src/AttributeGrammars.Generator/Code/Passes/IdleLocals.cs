using AttributeGrammars.Generator.Code.Tree;

namespace AttributeGrammars.Generator.Code.Passes;

/// <summary>Removes the locals that only hand a value on, as those of implied copies do, and those that nothing reads.</summary>
internal sealed class IdleLocals
{
    private readonly Dictionary<string, int> mentions = [];
    private readonly Dictionary<string, Expression> replacements = [];

    private IdleLocals(Statement member) => member.ForEachLocal(local => mentions[local.Name] = Mentions(local) + 1);

    public static Statement Apply(Statement member) => member.Body is null ? member : new IdleLocals(member).Clean(member)!;

    private int Mentions(Local local) => mentions.TryGetValue(local.Name, out var count) ? count : 0;

    /// <summary>All mentions but the declaration.</summary>
    private int Reads(Local local) => Mentions(local) - 1;

    private Expression Replace(Expression part) =>
        part is Local local && replacements.TryGetValue(local.Name, out var value) ? value : part;

    private List<Statement> Clean(IReadOnlyList<Statement> body)
    {
        List<Statement> cleaned = [];
        foreach (var statement in body.Select(Clean).OfType<Statement>())
        {
            if (cleaned is [.., Definition earlier] && statement is Definition store && OnlyFeeds(earlier, store))
            {
                cleaned[^1] = store with { Value = earlier.Value, Comment = earlier.Comment };
            }
            else
            {
                cleaned.Add(statement);
            }
        }

        return cleaned;
    }

    /// <summary>Whether all that happens to a new local is that the next statement stores it.</summary>
    private bool OnlyFeeds(Definition earlier, Definition store) =>
        earlier is { Receiver: { IsNew: true, Local: var local }, Home: null }
        && Reads(local) == 1
        && local.Equals(Annotation.Without(store.Value));

    private Statement? Clean(Statement original)
    {
        var statement = replacements.Count == 0 ? original : original.RewriteLine(expression => expression.Rewrite(Replace));
        return statement switch
        {
            Definition definition => Clean(definition),
            ChildVisit visit when visit.Receivers.All(IsUnread) => visit with { Receivers = [] },
            { Body: { } body } => statement with { Body = Clean(body) },
            _ => statement,
        };
    }

    private Definition? Clean(Definition definition)
    {
        var value = Annotation.Without(definition.Value);
        if (definition.Receiver is { IsNew: true } receiver)
        {
            // A second load of a field would cost more than the local does.
            if (value is Local or Null || (value is StoredValue && definition.Home is null && Reads(receiver.Local) <= 1))
            {
                Substitute(receiver.Local, value);
                definition = definition with { Receiver = null };
            }
            else if (definition.Home is not null && IsUnread(receiver))
            {
                definition = definition with { Receiver = null };
            }
        }

        return definition is { Receiver: null, Home: null } && value is Local or Null or StoredValue ? null : definition;
    }

    /// <summary>The reads of the idle local become reads of what it was given.</summary>
    private void Substitute(Local idle, Expression value)
    {
        replacements[idle.Name] = value;
        if (value is Local source)
        {
            mentions[source.Name] += Reads(idle);
        }
    }

    private bool IsUnread(Receiver receiver) => receiver.IsNew && Reads(receiver.Local) == 0;
}
