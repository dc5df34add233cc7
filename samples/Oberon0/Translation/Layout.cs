namespace Oberon0;

// Where things are. One chain hands out the words of a frame or a record, and another numbers the procedures.
public partial record Module
{
    private void LayoutRules(Rules r)
    {
        r.Define(Block.Offset, () => 0);
        r.Define(Block.Number, () => Enum.GetValues<BuiltIn>().Length);
    }
}

public partial record Block
{
    [Inherited(Chain = nameof(NextNumber))] public partial int Number { get; }

    [Synthesized] public partial int NextNumber { get; }
}

public partial record Declaring
{
    [Inherited(Chain = nameof(NextOffset))] public partial long Offset { get; }

    [Synthesized] public partial long NextOffset { get; }
}

public partial record Group
{
    private long Size => IsVar ? 1 : Type?.Size ?? 0;

    private void LayoutRules(Rules r) => r.Define(NextOffset, () => Offset + (Names.Count * Size));
}

public partial record RecordTypeExpr
{
    private void LayoutRules(Rules r) => r.Define(Fields.Offset, () => 0);
}

public partial record ProcedureDeclaration
{
    [Inherited(Chain = nameof(NextNumber))] public partial int Number { get; }

    [Synthesized] public partial int NextNumber { get; }

    private void LayoutRules(Rules r)
    {
        r.Define(Formals.Offset, () => 0);
        r.Define(NextOffset, () => Offset);
        r.Define(Block.Number, () => Number + 1);
    }
}

public partial record Statements
{
    [Inherited(Chain = nameof(NextOffset))] public partial long Offset { get; }

    [Synthesized] public partial long NextOffset { get; }
}

public partial record Sugar
{
    [Inherited(Chain = nameof(NextOffset))] public partial long Offset { get; }

    [Synthesized] public partial long NextOffset { get; }

    // An expansion's temporaries, two at most, come first.
    private void LayoutRules(Rules r) => r.Define(Expansion.Offset, () => Offset + 2);
}
