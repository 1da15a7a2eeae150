package dev.gossamer.io.table;

import static dev.gossamer.io.TestReader.assertThatRefusal;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gossamer.io.VertexOptions;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tables of labels and restarts as text. A slash stands for the end of a line. A row that counts
 * only if the graph has its id is in brackets.
 */
class VertexTextTest {
  private static String read(String kind, String text, @Nullable String flags) {
    Map<String, String> given =
        Stream.ofNullable(flags)
            .flatMap(all -> Stream.of(all.split(" ", -1)))
            .map(flag -> flag.split("=", -1))
            .collect(toMap(flag -> flag[0], flag -> flag[1]));
    VertexOptions options =
        kind.equals("labels") ? VertexOptions.ofLabels(given) : VertexOptions.ofRestarts(given);
    String lines = text.replace('/', '\n').replace('→', '\t');
    return VertexText.rows("t.txt", lines::lines, options)
        .map(
            row -> {
              String cells = row.id() + "=" + row.value();
              return row.kind() == VertexRow.Kind.ROW ? cells : "[" + row.id() + "]";
            })
        .collect(joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          labels | 1,a/6,b | | 1=a 6=b
          labels | id,label/1,a/6,b | | 1=a 6=b
          labels | node_id→degree→label/1→2→a/6→2→b | | 1=a 6=b
          labels | label,name/a,ann/b,bob | | ann=a bob=b
          labels | class,user_id/0,7/1,8 | | 7=0 8=1
          labels | user,degree,label/ann,2,a/bob,3,b | | ann=a bob=b
          labels | ,label/1,a/6,b | | 1=a 6=b
          labels | 0,id/a,1/b,6 | | 1=a 6=b
          labels | ,0/1,a/6,b | | 1=a 6=b
          labels | "","id","club"/"1",5,"a"/"2",6,"b" | | 5=a 6=b
          labels | Unnamed: 0,user,label/0,ann,a/1,bob,b | | ann=a bob=b
          labels | "id" "label"/"1" 5 "a"/"2" 6 "b" | | 5=a 6=b
          labels | id;label/1;a/2;/3;/4;/5;/6;b | | 1=a 2= 3= 4= 5= 6=b
          labels | 1→a/2→/3→/4→ | | 1=a 2= 3= 4=
          labels | sep=;/Label;Id/a;1/;/b;6 | | [] 1=a 6=b
          labels | My labels/Exported,today/id,x,label/1,3,a | | [My labels] [Exported] 1=a
          labels | # label id/0 1/1 6 | | 1=0 6=1
          labels | # made by hand, today, at home/#java,a/#,b | | #java=a [#]
          labels | id,label/1,a/id,label/6,b | | 1=a 6=b
          labels | user,team/ann,a/bob,b | | [user] ann=a bob=b
          labels | paper,topic/1,0/6,1 | | [paper] 1=0 6=1
          labels | ann,id/bob,en/cy,id | | ann=id bob=en cy=id
          labels | 1,node/2,way | | 1=node 2=way
          labels | ann,user/bob,admin | | ann=user bob=admin
          labels | 0,1/2,0/3,1 | | 0=1 2=0 3=1
          labels | 0,1/2,NA/3,NA | | 0=1 2=NA 3=NA
          labels | 0,1/2,a/3,b | id-col=0 | 2=a 3=b
          labels | 0,1/2,a/3,b | id-col=1 | 0=1 2=a 3=b
          labels | id,label,group/1,a,x/2,a,y/3,b,x/4,b,y | | 1=a 2=a 3=b 4=b
          labels | id,label,name/1,a,Ann/6,b,Flo | | 1=a 6=b
          labels | Id,Label,group/1,Ann,left/6,Flo,right | label-col=group | 1=left 6=right
          labels | Id,Label,group/1,Ann,left/6,Flo,right | label-col=2 | 1=Ann 6=Flo
          labels | Id,Label,group/1,Ann,left/6,Flo,right | id-col=label | Ann=left Flo=right
          labels | id,label,label/1,a,x/6,b,y | label-col=3 | 1=x 6=y
          labels | id,side/1,left | label-col=side | 1=left
          labels | a,9,1/b,9,6 | id-col=3 label-col=1 | 1=a 6=b
          labels | x,y,z/a,q,ann | id-col=z label-col=x | ann=a
          restarts | ann/node/bob | | ann= node= bob=
          restarts | user/ann/bob | | [user] ann= bob=
          restarts | weight,node_id/2,1/0.5,6 | | 1=2 6=0.5
          restarts | id,score/1,2/6,3 | | 1=2 6=3
          restarts | ,id/0,5/1,6 | | 5= 6=
          restarts | Id,Label,group/1,Ann,left/6,Flo,right | id-col=Id | 1= 6=
          restarts | count,user/2,1/3,6 | | 1=2 6=3
          restarts | value,score/1,2/6,3 | | 1=2 6=3
          restarts | id;weight/1;0,5/6;1,250 | | 1=0.5 6=1.25
          restarts | ,0/0,5/1,6 | id-col=0 | 5= 6=
          restarts | ,0/0,5/1,6 | id-col=1 | 0=5 1=6
          """)
  void isRead(String kind, String text, @Nullable String flags, String rows) {
    assertThat(read(kind, text, flags)).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          labels | Id,Label,group/1,Ann,left/6,Flo,right | | (--label-col group), or as labels in 'Label' (--label-col Label)
          labels | id,label,dept/1,A,x/2,B,x/3,C,y/4,D,y | | (--label-col dept), or as labels in 'label'
          labels | Id,Label,modularity_class/1,1,0/2,2,1 | | (--label-col modularity_class)
          labels | id,class,year/1,a,2020 | | (--label-col class), or as labels in 'year' (--label-col year)
          labels | paper,year,label/1,2020,a | | (--id-col paper), or as ids in 'year' (--id-col year)
          labels | id,label,label/1,a,b | | (--label-col 2), or as labels in 'label' (--label-col 3)
          labels | id,id,label/1,2,a | | (--id-col 1), or as ids in 'id' (--id-col 2)
          labels | id,x,x/1,a,b | label-col=x | (--label-col 2), or as column 3 (--label-col 3)
          labels | 0,1/2,a/3,b | | (--id-col 0), or as the label of the vertex 0 (--id-col 1)
          labels | 0,a/3,b | id-col=0 | give a position from 1 to 2
          labels | id,label/1,a | label-col=group | names no column: the columns are 'id', 'label'
          labels | id,label/1,a | id-col=2 label-col=label | two parts
          labels | 1,a,b/2,c,d | | choose with --id-col and --label-col
          labels | id,label/1,"a/b" | | line breaks
          restarts | ,0/0,5/1,6 | | (--id-col 1), or as ids in '0' (--id-col 0)
          restarts | id,cluster/1,0/6,1 | | whether --personalize has weights in 'cluster'
          labels | [/  {"id": 1, "label": "a"}/] | | one JSON document
          restarts | id,seed/1,yes/6,no | | no weights in 'seed'
          restarts | id,age,score/1,2,3 | | in 'age' or 'score'
          restarts | id;weight/1;1,250 | | write it as 1.2500 or as 1250
          restarts | id;weight/1;0,5/7;1.000 | | write it as 1.0000 or as 1000
          restarts | id/1 | unlabelled=x | --unlabelled is for --labels
          """)
  void isRefused(String kind, String text, @Nullable String flags, String advice) {
    assertThatRefusal(() -> read(kind, text, flags)).contains(advice);
  }
}
