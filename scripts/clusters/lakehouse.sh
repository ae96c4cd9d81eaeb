# shellcheck shell=bash disable=SC2154 # common.sh sets those.
# Tables of Hive, Delta and Iceberg as input and as output.

sql() { # statements
  (submit --master 'local[2]' "${lake[@]}" --conf spark.sql.catalogImplementation="${metastore:-hive}" \
    --class io.robroc.cluster.RunSql target/robroc.jar "$@") 2>>"$work/sql.log"
}

fit_table() { # a name for the result, and the input
  flags_of sites "$work/$1" "$work/data"
  flags[2]=$2
  submit_here "$1" "${lake[@]}" target/robroc.jar "${flags[@]}" || fail "the fit of $2; see $work/$1.log"
}

# Not the outliers, whose rows have a number only in one file.
same_fit() {
  local table
  for table in roc summary coefficients fits adjusted; do
    same_table "$1/$table.csv" "$2/$table.csv" || fail "$table.csv differs in $2"
  done
}

score_into() { # table, then more flags
  submit_here "into-$1" "${lake[@]}" target/robroc.jar score --model "$work/local/spread" \
    --input "$work/data/cohort.parquet" --output "table:$1" "${@:2}"
}

check_snapshot() { # a kind of table, its name in SQL, and as --input
  local snapshot appended
  metastore=in-memory
  submit --master 'local[1]' "${lake[@]}" --class io.robroc.cluster.RunSql target/robroc.jar \
    "REPEAT INSERT INTO $2 SELECT * FROM parquet.\`$work/data/cohort.parquet\` WHERE id < 500" >"$work/appends" 2>>"$work/sql.log" &
  daemons+=($!)
  await "an append" grep -q 'done' "$work/appends"
  fit_table "$1-moving" "$3"
  stop_services
  snapshot=$(sed -n 's/.*"snapshot" *: *"\([0-9]*\)".*/\1/p' "$work/$1-moving/sites/run.json")
  [[ $snapshot ]] || fail "run.json names no snapshot of $3"
  appended=$(sql "INSERT OVERWRITE DIRECTORY '$work/$1-snapshot' USING parquet SELECT * FROM $2 VERSION AS OF $snapshot" \
    "SELECT (SELECT count(*) FROM $2) - (SELECT count(*) FROM $2 VERSION AS OF $snapshot)")
  ((appended > 0)) || fail "nothing was appended to $3 during the fit"
  fit_table "$1-still" "$work/$1-snapshot"
  same_fit "$work/$1-still/sites" "$work/$1-moving/sites"
  echo "ok: $1 gives the result of its snapshot $snapshot, with $appended rows appended since"
  metastore=hive
}

check_lakehouse() {
  local table positive all="AS SELECT * FROM parquet.\`$work/data/cohort.parquet\`" folder="delta.\`$work/delta\`"
  assemble 3.5.9 2.12 1.10.0 lakehouse
  compile RunSql
  site_xml "javax.jdo.option.ConnectionURL=jdbc:derby:$work/metastore;create=true" >"$HADOOP_CONF_DIR/hive-site.xml"
  spark+=("-Dderby.stream.error.file=$work/derby.log")
  lake=(--conf "spark.sql.warehouse.dir=$work/warehouse" --conf spark.databricks.delta.snapshotPartitions=2
    --conf "spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension"
    --conf spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog
    --conf spark.sql.catalog.ice=org.apache.iceberg.spark.SparkCatalog --conf spark.sql.catalog.ice.type=hadoop
    --conf "spark.sql.catalog.ice.warehouse=$work/iceberg")
  run_locally sites
  run_locally parquet
  sql "CREATE DATABASE registry" "CREATE TABLE registry.hive STORED AS PARQUET $all" "CREATE TABLE registry.delta USING delta $all" \
    "CREATE TABLE ice.registry.cohort USING iceberg $all" "CREATE TABLE $folder USING delta $all"
  for table in registry.hive registry.delta ice.registry.cohort; do
    fit_table "$table" "table:$table"
    same_fit "$work/local/sites" "$work/$table/sites"
    echo "ok: fit of $table"
  done

  positive=$(awk -F, '$11 == "true"' "$work/local/parquet/scores.csv" | wc -l)
  for table in registry.scores ice.registry.scores; do
    score_into "$table" --fpf 0.5 || fail "see $work/into-$table.log"
    score_into "$table" && fail "$table was replaced without --overwrite"
    score_into "$table" --overwrite || fail "see $work/into-$table.log"
    [[ $(sql "SELECT count(*), count_if(positive) FROM $table") == "150000 $positive" ]] || fail "$table differs from the local scores"
    echo "ok: score into $table"
  done
  score_into registry.hive --overwrite && fail "a table of the user's was replaced"

  check_snapshot Delta "$folder" "$work/delta"
  check_snapshot Iceberg ice.registry.cohort table:ice.registry.cohort
}
