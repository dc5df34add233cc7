namespace AttributeGrammars.Tests.Textbook;

/// <summary>A compiler for blocks, assignments and jumps, with every rule written out.</summary>
public class BlockLanguageTests
{
    private const string Grammar = """
        string Code
        Table Variables
        Table Labels
        Table Declared
        Table Defined
        Main: Unit -> Block { Code = Block.Code; Block.Start = 0; Block.Variables = Table.Empty; Block.Free = 0 }
        Begin: Block -> Decls Coms {
            Code = Coms.Code; Size = Coms.Size; Decls.Free = Free; Coms.Start = Start;
            Coms.Variables = Variables.With(Decls.Declared); Coms.Labels = Coms.Defined; Coms.Free = Free + Decls.Space }
        MoreDecls: Decls -> Decls1 Decl { Declared = Decls1.Declared.With(Decl.Declared); Space = Decls1.Space + Decl.Space; Decls1.Free = Free; Decl.Free = Free + Decls1.Space }
        NoDecls: Decls -> { Declared = Table.Empty; Space = 0 }
        Integer: Decl -> Names { Declared = Names.Declared; Space = Names.Space; Names.Free = Free }
        MoreNames: Names -> Names1 Name { Declared = Names1.Declared.With(Name.Declared); Space = Names1.Space + Name.Space; Names1.Free = Free; Name.Free = Free + Names1.Space }
        OneName: Names -> Name { Declared = Name.Declared; Space = Name.Space; Name.Free = Free }
        NewName: Name -> text { Declared = Table.Of(text, Free); Space = 2 }
        Then: Coms -> Coms1 Com {
            Code = Coms1.Code + Com.Code; Size = Coms1.Size + Com.Size; Defined = Coms1.Defined.With(Com.Defined);
            Coms1.Start = Start; Coms1.Variables = Variables; Coms1.Labels = Labels; Coms1.Free = Free;
            Com.Start = Start + Coms1.Size; Com.Variables = Variables; Com.Labels = Labels; Com.Free = Free }
        Only: Coms -> Com { Code = Com.Code; Size = Com.Size; Defined = Com.Defined; Com.Start = Start; Com.Variables = Variables; Com.Labels = Labels; Com.Free = Free }
        Nested: Com -> Block { Code = Block.Code; Size = Block.Size; Defined = Table.Empty; Block.Start = Start; Block.Variables = Variables; Block.Free = Free }
        Assign: Com -> Var Expr {
            Code = Expr.Code + Op.Of("L", Expr.Address) + Op.Of("S", Var.Address); Size = Expr.Size + 2; Defined = Table.Empty;
            Var.Variables = Variables; Expr.Variables = Variables; Expr.Free = Free }
        If: Com -> Expr Com1 Com2 {
            Code = Expr.Code + Op.Of("JF " + Expr.Address, Com2.Start) + Com1.Code + Op.Of("J", Com2.Start + Com2.Size) + Com2.Code;
            Size = Expr.Size + Com1.Size + Com2.Size + 2; Defined = Com1.Defined.With(Com2.Defined); Expr.Variables = Variables; Expr.Free = Free;
            Com1.Start = Start + Expr.Size + 1; Com1.Variables = Variables; Com1.Labels = Labels; Com1.Free = Free;
            Com2.Start = Com1.Start + Com1.Size + 1; Com2.Variables = Variables; Com2.Labels = Labels; Com2.Free = Free }
        Goto: Com -> Target { Code = Op.Of("J", Target.Location); Size = 1; Defined = Table.Empty; Target.Labels = Labels }
        Labelled: Com -> Label Com1 {
            Code = Com1.Code; Size = Com1.Size; Defined = Com1.Defined.With(Label.Defined);
            Label.Start = Start; Com1.Start = Start; Com1.Variables = Variables; Com1.Labels = Labels; Com1.Free = Free }
        Skip: Com -> { Code = ""; Size = 0; Defined = Table.Empty }
        Add: Expr -> Expr1 Term {
            Code = Expr1.Code + Term.Code + Op.Of("L", Expr1.Address) + Op.Of("A", Term.Address) + Op.Of("S", Address); Size = Expr1.Size + Term.Size + 3;
            Address = Free; Expr1.Variables = Variables; Expr1.Free = Free; Term.Variables = Variables; Term.Free = Free + 2 }
        OneTerm: Expr -> Term { Code = Term.Code; Size = Term.Size; Address = Term.Address; Term.Variables = Variables; Term.Free = Free }
        Multiply: Term -> Term1 Factor {
            Code = Term1.Code + Factor.Code + Op.Of("L", Term1.Address) + Op.Of("M", Factor.Address) + Op.Of("S", Address); Size = Term1.Size + Factor.Size + 3;
            Address = Free; Term1.Variables = Variables; Term1.Free = Free; Factor.Variables = Variables; Factor.Free = Free + 2 }
        OneFactor: Term -> Factor { Code = Factor.Code; Size = Factor.Size; Address = Factor.Address; Factor.Variables = Variables; Factor.Free = Free }
        Parentheses: Factor -> Expr { Code = Expr.Code; Size = Expr.Size; Address = Expr.Address; Expr.Variables = Variables; Expr.Free = Free }
        Load: Factor -> Var { Code = ""; Size = 0; Address = Var.Address; Var.Variables = Variables }
        Constant: Factor -> Num { Code = Num.Code; Size = Num.Size; Address = Num.Address; Num.Variables = Variables; Num.Free = Free }
        Variable: Var -> text { Address = Variables.Entries[text] }
        NewLabel: Label -> text { Defined = Table.Of(text, Start) }
        UsedLabel: Target -> text { Location = Labels.Entries[text] }
        Digits: Num -> text { Code = Op.Of("Li", int.Parse(text)) + Op.Of("S", Address); Size = 2; Address = Free }
        """;

    private const string Factorial = """
        var step = Block(new NoDecls(),
            Set("f", new OneTerm(new Multiply(new OneFactor(Get("f")), Get("n")))),
            Set("n", new Add(Just(Get("n")), new OneFactor(Number("65535")))));
        var program = Block(new MoreDecls(new NoDecls(), new Integer(new MoreNames(new OneName(new NewName("n")), new NewName("f")))),
            Set("n", Just(Number("5"))),
            Set("f", Just(Number("1"))),
            new Labelled(new NewLabel("loop"), new If(Just(Get("n")), new Nested(step), new Goto(new UsedLabel("done")))),
            new Goto(new UsedLabel("loop")),
            new Labelled(new NewLabel("done"), new Skip()));
        Console.Write(new Main(program).Code);

        static Block Block(Decls decls, params Com[] coms) => new Begin(decls, coms.Skip(1).Aggregate((Coms)new Only(coms[0]), (before, com) => new Then(before, com)));
        static Com Set(string name, Expr value) => new Assign(new Variable(name), value);
        static Expr Just(Factor factor) => new OneTerm(new OneFactor(factor));
        static Factor Get(string name) => new Load(new Variable(name));
        static Factor Number(string text) => new Constant(new Digits(text));

        public sealed record Table(ImmutableDictionary<string, int> Entries)
        {
            public static Table Empty { get; } = new(ImmutableDictionary<string, int>.Empty);
            public static Table Of(string name, int value) => new(Empty.Entries.Add(name, value));
            public Table With(Table inner) => new(Entries.SetItems(inner.Entries));
        }

        public static class Op
        {
            public static string Of(string name, int operand) => $"{name} {operand}, ";
        }
        """;

    [Fact]
    public void It_is_absolutely_non_circular_but_not_ordered_and_compiles_the_factorial()
    {
        var compiled = Notation.Compile(Grammar, Factorial);

        Assert.Equal("multi-pass (2 passes) and absolutely non-circular, but not ordered", compiled.Class());
        Assert.Equal(
            "Li 5, S 4, L 4, S 0, Li 1, S 4, L 4, S 2, JF 0 22, L 2, M 0, S 4, L 4, S 2, Li 65535, S 6, L 0, A 6, S 4, L 4, S 0, J 23, J 24, J 8,",
            compiled.Run());
    }
}
