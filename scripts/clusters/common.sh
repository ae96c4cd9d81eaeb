# shellcheck shell=bash
# What all parts of scripts/cluster-check share.
root=$PWD
work=$root/target/cluster-check
export SPARK_LOCAL_IP=127.0.0.1
daemons=()
# These processes end before the optimising compiler would pay.
quick_start=-XX:TieredStopAtLevel=1

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

descendants() {
  local child
  for child in $(pgrep -P "$1"); do
    echo "$child"
    descendants "$child"
  done
}

# With the containers and executors that they started.
stop_services() {
  local daemon started=()
  if ((${#daemons[@]})); then
    for daemon in "${daemons[@]}"; do mapfile -t -O "${#started[@]}" started < <(descendants "$daemon"); done
    kill "${daemons[@]}" "${started[@]}" 2>/dev/null || true
    wait "${daemons[@]}" 2>/dev/null || true
  fi
  daemons=()
}
trap stop_services EXIT

await() { # what, then a command that succeeds once it has happened
  local what=$1 try
  shift
  for ((try = 0; try < 1800; try++)); do
    "$@" 2>/dev/null && return
    sleep 0.1
  done
  fail "$what did not happen in three minutes; see $work"
}

# Sets the array "flags" for a command whose results go below one folder, from the data in another.
flags_of() {
  local cohort=$3/cohort.csv
  local model=(--input "$cohort" --formula 'marker ~ age + sex' --status status --id id --at age=40 --fpf 0.1)
  case $1 in
    spread) flags=(fit "${model[@]}" --strategy distributed --bootstrap 39 --subsample 500) ;;
    sites) flags=(fit "${model[@]}" --by site) ;;
    score) flags=(score --model "$2/sites" --input "$cohort") ;;
    parquet) flags=(score --model "$2/spread" --input "$3/cohort.parquet") ;;
    compare) flags=(compare --input "$cohort" --formula 'marker ~ sex' --status status --against age --where 'id < 900' --fpf 0.1 --bootstrap 39) ;;
    validate) flags=(validate --model "$2/spread" --input "$cohort" --status status) ;;
    simulate) flags=(simulate --config "$3/skewed-errors.conf" --replications 10) ;;
  esac
  flags+=(--output "$2/$1" --csv --quiet)
}

# Sums differ in their last bits where partitions do, and so may the count of iterations.
same_table() {
  awk -F, 'NR == FNR { line[FNR] = $0; lines = FNR; next }
    FNR == 1 { for (j = 1; j <= NF; j++) if ($j == "iterations") skip = j }
    { if (split(line[FNR], cell, ",") != NF) bad = 1
      for (j = 1; j <= NF; j++) if (j != skip && $j != cell[j] && ($j + 0 != $j || ($j - cell[j])^2 > 1e-14 * (1 + $j^2))) bad = 1
      seen = FNR }
    END { exit bad || seen != lines }' "$1" "$2"
}

run_locally() { # command
  [[ -d $work/local/$1 ]] && return
  case $1 in
    score) run_locally sites ;;
    parquet | validate) run_locally spread ;;
    simulate) cp conf/skewed-errors.conf "$work/data" ;;
  esac
  flags_of "$1" "$work/local" "$work/data"
  scripts/robroc "${flags[@]}" >"$work/local-$1.log" 2>&1 || fail "local $1; see $work"
}

by_id() { sort -s -t, -k1,1n "$1"; }

same_result() { # the expected folder, and another on this machine
  local table rows=cat
  # With a model of many cohorts, Spark groups the scores by its files.
  [[ $1 == */score ]] && rows=by_id
  for table in "$1"/*.csv; do
    same_table <("$rows" "$table") <("$rows" "$2/${table##*/}") || fail "${table##*/} differs in $2"
  done
}

as_local() { # command, and its result at any URI
  local copy=$2
  run_locally "$1"
  if [[ $2 == *://* ]]; then
    copy=$(mktemp -d "$work/copy-XXXX")
    files -get "$2/*.csv" "$2/run.json" "$copy" || fail "$2 is not whole"
  fi
  same_result "$work/local/$1" "$copy"
}

assemble() { # Spark version, Scala version, commons-text version, and any profile of the pom
  # The cluster must get these from the jar alone.
  local bundled=org.apache.poi,org.webjars.npm,gg.jte
  export SPARK_HOME=$root/target/spark-$1${4:+-$4} SPARK_SCALA_VERSION=$2
  if [[ ! -f $SPARK_HOME/RELEASE ]]; then
    mvn -B -q -Dmaven.test.skip=true -Dspark.version="$1" -Dscala.binary.version="$2" ${4:+"-P$4"} \
      -Dcommons-text.version="$3" dependency:copy-dependencies -DoutputDirectory="$SPARK_HOME/jars" \
      -DexcludeGroupIds="$bundled" -DexcludeArtifactIds=config,SparseBitSet
    touch "$SPARK_HOME/RELEASE"
  fi
  export HADOOP_CONF_DIR=$work/conf-${4:-none}
  mkdir -p "$HADOOP_CONF_DIR"
  spark=(java "@$root/conf/jvm.options" "$quick_start" -cp "$HADOOP_CONF_DIR:$work/classes:$SPARK_HOME/jars/*")
}

compile() { # a class of src/cluster
  javac -proc:none -nowarn -d "$work/classes" -cp "$SPARK_HOME/jars/*" "src/cluster/java/io/robroc/cluster/$1.java"
}

files() { "${spark[@]}" org.apache.hadoop.fs.FsShell "$@" 2>>"$work/files.log"; }

submit() { # takes the place of its shell
  exec "${spark[@]}" -Xmx1g org.apache.spark.deploy.SparkSubmit --conf spark.ui.enabled=false \
    --conf spark.driver.host=127.0.0.1 --conf spark.executor.extraJavaOptions="$quick_start" "$@"
}

# Submits to two threads, and logs under a name.
submit_here() { (submit --master 'local[2]' "${@:2}") >"$work/$1.log" 2>&1; }

site_xml() { # KEY=VALUE for each of Hadoop's settings
  local setting
  echo '<configuration>'
  for setting in "$@"; do
    echo "<property><name>${setting%%=*}</name><value>${setting#*=}</value></property>"
  done
  echo '</configuration>'
}
