namespace AttributeGrammars.Tests.Programs;

public sealed class ProgramTests
{
    private static readonly ProgramCases Programs = new("AttributeGrammars.Tests");

    public static TheoryData<string> Names => [.. Programs.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_program_does_what_it_says(string name) => Programs.Check(name);
}
