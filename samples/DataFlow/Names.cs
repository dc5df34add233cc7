using AttributeGrammars;

namespace DataFlow;

// Name binding. There is no symbol table: a use asks upwards for its name, and gets the declaring node itself.
// A variable is known in the whole block that declares it, and a label in the whole script.

public partial class Script
{
    [Collected] public partial IReadOnlyList<Label> Labels { get; }

    [Collected] public partial IReadOnlyList<Message> Messages { get; }

    private void Names(Rules r)
    {
        r.Define(body.FindVariable, (string name) => null);
        r.Define(body.FindLabel, (string name) => Labels.FirstOrDefault(label => label.Name == name));
    }
}

public partial class Sequence
{
    [Inherited(Copy = true)] public partial Declaration? FindVariable(string name);

    [Inherited(Copy = true)] public partial Label? FindLabel(string name);

    /// <summary>An attribute of its own, so that the block is searched once for a name, and not once for each statement.</summary>
    [Synthesized] public partial Declaration? FindInside(string name);

    private void Names(Rules r)
    {
        r.Define(FindInside, (string name) => statements.OfType<Declaration>().FirstOrDefault(declaration => declaration.Name == name) ?? FindVariable(name));
        r.DefineEach(statements, statement => statement.FindVariable, (string name) => FindInside(name));
    }
}

public partial class Statement
{
    [Inherited(Copy = true)] public partial Declaration? FindVariable(string name);

    [Inherited(Copy = true)] public partial Label? FindLabel(string name);
}

public partial class Declaration
{
    private void Names(Rules r)
    {
        r.Contribute((Script script) => script.Messages, () => Message.Error(Span, $"'{Name}' is already declared in this block"), when: () => FindVariable(Name) != this);
    }
}

public partial class Label
{
    private void Names(Rules r)
    {
        r.Contribute((Script script) => script.Labels, () => this);
        r.Contribute((Script script) => script.Messages, () => Message.Error(Span, $"there is already a label '{Name}'"), when: () => FindLabel(Name) != this);
    }
}

public partial class Goto
{
    [Synthesized] public partial Label? Target { get; }

    private void Names(Rules r)
    {
        r.Define(Target, () => FindLabel(label));
        r.Contribute((Script script) => script.Messages, () => Message.Error(Span, $"there is no label '{label}'"), when: () => Target is null);
    }
}

public partial class Variable
{
    [Inherited(Copy = true)] public partial Declaration? FindVariable(string name);

    [Synthesized] public partial Declaration? Declaration { get; }

    private void Names(Rules r)
    {
        r.Define(Declaration, () => FindVariable(Name));
        r.Contribute((Script script) => script.Messages, () => Message.Error(Span, $"'{Name}' is not declared"), when: () => Declaration is null);
    }
}
